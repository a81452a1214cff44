package org.exitwave.scenarios.checkpoint;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named arrays of primitives as bytes: the one encoding of both kinds of checkpoint. Big-endian throughout. */
final class NamedArrays {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final String TYPES = "bslfi";
    private static final int[] WIDTHS = {Byte.BYTES, Short.BYTES, Long.BYTES, Float.BYTES, Integer.BYTES};

    private NamedArrays() {}

    static void write(DataOutputStream out, Map<String, Object> arrays) throws IOException {
        out.writeInt(arrays.size());
        for (Map.Entry<String, Object> entry : arrays.entrySet()) {
            Object array = entry.getValue();
            int type = array instanceof byte[]
                    ? 0
                    : array instanceof short[] ? 1 : array instanceof long[] ? 2 : array instanceof float[] ? 3 : 4;
            int length = java.lang.reflect.Array.getLength(array);
            out.writeUTF(entry.getKey());
            out.writeByte(TYPES.charAt(type));
            out.writeInt(length);
            for (int from = 0; from < length; from += CHUNK_BYTES / WIDTHS[type]) {
                int count = Math.min(CHUNK_BYTES / WIDTHS[type], length - from);
                ByteBuffer chunk = ByteBuffer.allocate(count * WIDTHS[type]);
                switch (type) {
                    case 0 -> chunk.put((byte[]) array, from, count);
                    case 1 -> chunk.asShortBuffer().put((short[]) array, from, count);
                    case 2 -> chunk.asLongBuffer().put((long[]) array, from, count);
                    case 3 -> chunk.asFloatBuffer().put((float[]) array, from, count);
                    default -> chunk.asIntBuffer().put((int[]) array, from, count);
                }
                out.write(chunk.array());
            }
        }
    }

    /** No array may claim more than {@code mostBytes}, so a damaged length cannot exhaust the heap. */
    static Map<String, Object> read(DataInputStream in, long mostBytes) throws IOException {
        Map<String, Object> arrays = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            int type = TYPES.indexOf(in.readByte());
            int length = in.readInt();
            if (type < 0 || length < 0 || (long) length * WIDTHS[type] > mostBytes) {
                throw new IOException("damaged checkpoint");
            }
            Object array = type == 0
                    ? new byte[length]
                    : type == 1
                            ? new short[length]
                            : type == 2 ? new long[length] : type == 3 ? new float[length] : new int[length];
            for (int from = 0; from < length; from += CHUNK_BYTES / WIDTHS[type]) {
                int count = Math.min(CHUNK_BYTES / WIDTHS[type], length - from);
                ByteBuffer chunk = ByteBuffer.allocate(count * WIDTHS[type]);
                in.readFully(chunk.array());
                switch (type) {
                    case 0 -> chunk.get((byte[]) array, from, count);
                    case 1 -> chunk.asShortBuffer().get((short[]) array, from, count);
                    case 2 -> chunk.asLongBuffer().get((long[]) array, from, count);
                    case 3 -> chunk.asFloatBuffer().get((float[]) array, from, count);
                    default -> chunk.asIntBuffer().get((int[]) array, from, count);
                }
            }
            arrays.put(name, array);
        }
        return arrays;
    }
}

package org.exitwave.viz.replay;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a looping GIF. Pixels that have not changed are left transparent, which makes a time-lapse small. */
final class Gif {
    private static final String FORMAT = "javax_imageio_gif_image_1.0";
    private static final int UNCHANGED = 255;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes);
    private final ImageWriter writer =
            ImageIO.getImageWritersByFormatName("gif").next();
    private final List<Integer> colours;
    private final IndexColorModel palette;
    private final Map<Integer, Integer> nearest = new HashMap<>();
    private int[] previous = new int[0];

    /** Takes up to 255 colours. */
    Gif(List<Integer> colours) {
        this.colours = colours;
        int[] table = Arrays.copyOf(colours.stream().mapToInt(Integer::intValue).toArray(), UNCHANGED + 1);
        palette = new IndexColorModel(8, table.length, table, 0, false, UNCHANGED, DataBuffer.TYPE_BYTE);
        writer.setOutput(stream);
    }

    /** Clears a frame to white, and gives a pen with dark ink. */
    static Graphics2D penOn(BufferedImage frame) {
        Shades shades = new Shades(false);
        Graphics2D pen = frame.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setColor(shades.ground());
        pen.fillRect(0, 0, frame.getWidth(), frame.getHeight());
        pen.setColor(shades.ink());
        return pen;
    }

    void add(BufferedImage frame, int centiseconds) {
        int[] pixels = frame.getRGB(0, 0, frame.getWidth(), frame.getHeight(), null, 0, frame.getWidth());
        int[] indices = new int[pixels.length];
        for (int i = 0; i < pixels.length; i++) {
            indices[i] = previous.length > 0 && previous[i] == pixels[i]
                    ? UNCHANGED
                    : nearest.computeIfAbsent(pixels[i], this::nearestColour);
        }
        BufferedImage indexed =
                new BufferedImage(frame.getWidth(), frame.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, palette);
        indexed.getRaster().setPixels(0, 0, frame.getWidth(), frame.getHeight(), indices);
        try {
            if (previous.length == 0) {
                writer.prepareWriteSequence(null);
            }
            writer.writeToSequence(new IIOImage(indexed, null, metadata(indexed, centiseconds)), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        previous = pixels;
    }

    private int nearestColour(int rgb) {
        ToIntFunction<Integer> distance = index -> IntStream.of(0, 8, 16)
                .map(shift -> Math.abs(((rgb >> shift) & 0xff) - ((colours.get(index) >> shift) & 0xff)))
                .sum();
        return IntStream.range(0, colours.size())
                .boxed()
                .min(Comparator.comparingInt(distance))
                .orElseThrow();
    }

    private IIOMetadata metadata(BufferedImage image, int centiseconds) throws IOException {
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        IIOMetadataNode root = new IIOMetadataNode(FORMAT);
        root.appendChild(node(
                "GraphicControlExtension",
                Map.of(
                        "disposalMethod", "doNotDispose",
                        "userInputFlag", "FALSE",
                        "transparentColorFlag", "TRUE",
                        "delayTime", "" + centiseconds,
                        "transparentColorIndex", "" + UNCHANGED)));
        root.appendChild(node(
                "ImageDescriptor",
                Map.of(
                        "imageLeftPosition", "0",
                        "imageTopPosition", "0",
                        "imageWidth", "" + image.getWidth(),
                        "imageHeight", "" + image.getHeight(),
                        "interlaceFlag", "FALSE")));
        if (previous.length == 0) {
            IIOMetadataNode loopForEver =
                    node("ApplicationExtension", Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"));
            loopForEver.setUserObject(new byte[] {1, 0, 0});
            root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loopForEver);
        }
        metadata.mergeTree(FORMAT, root);
        return metadata;
    }

    private static IIOMetadataNode node(String name, Map<String, String> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach(node::setAttribute);
        return node;
    }

    byte[] finish() {
        try {
            writer.endWriteSequence();
            stream.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        writer.dispose();
        return bytes.toByteArray();
    }
}

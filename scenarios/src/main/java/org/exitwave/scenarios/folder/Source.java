package org.exitwave.scenarios.folder;

/** A file of data that a run read: what the study called it, where it was, and its checksum. */
public record Source(String name, String path, String sha256) {
    /** The last part of the path, whichever system wrote it. */
    public String fileName() {
        return path.replaceFirst("(?s).*[/\\\\]", "");
    }
}

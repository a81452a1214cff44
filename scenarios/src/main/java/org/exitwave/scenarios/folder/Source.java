package org.exitwave.scenarios.folder;

/** A file of data that a run read: what the study called it, where it was, and its checksum. */
public record Source(String name, String path, String sha256) {}

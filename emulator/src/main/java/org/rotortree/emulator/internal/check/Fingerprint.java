package org.rotortree.emulator.internal.check;

/** A hash of 64 bits over every field of an object and all that it holds, and their rough size. */
public record Fingerprint(long hash, long bytes) {}

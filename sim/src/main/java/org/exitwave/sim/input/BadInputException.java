package org.exitwave.sim.input;

/** Something that the user can mend. The message gives the cause and the mend, and needs no stack trace. */
@PublicApi
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String key;
    private final String problem;

    /** A problem that belongs to no one study key. */
    public BadInputException(String problem) {
        this("", problem);
    }

    /** A problem with the study key at this path. */
    public BadInputException(String key, String problem) {
        super(key.isEmpty() ? problem : key + ": " + problem);
        this.key = key;
        this.problem = problem;
    }

    /** The path of the study key at fault, or an empty string. */
    public String key() {
        return key;
    }

    /** The same problem, seen from the group of keys above. */
    public BadInputException under(String parent) {
        return new BadInputException(KeyPath.join(parent, key), problem);
    }
}

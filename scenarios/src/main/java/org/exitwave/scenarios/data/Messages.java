package org.exitwave.scenarios.data;

/** Where an analysis says what it is doing. Warnings also go into the run's record and its report. */
public interface Messages {
    void note(String text);

    void warn(String text);

    /** How far a stage has come, from 0 to 1. It may be called from any thread. */
    void progress(String stage, double share);

    boolean hasWarned(String text);

    /** For one of many inner runs, which would drown the outer one: only its new warnings get through, labelled. */
    default Messages within(String label) {
        Messages outer = this;
        return new Messages() {
            @Override
            public void note(String text) {}

            @Override
            public void warn(String text) {
                if (!hasWarned(text)) {
                    outer.warn(label + ": " + text);
                }
            }

            @Override
            public void progress(String stage, double share) {}

            @Override
            public boolean hasWarned(String text) {
                return outer.hasWarned(text);
            }
        };
    }

    /** For trials whose warnings are about no plan that anyone will see. */
    Messages NONE = new Messages() {
        @Override
        public void note(String text) {}

        @Override
        public void warn(String text) {}

        @Override
        public void progress(String stage, double share) {}

        @Override
        public boolean hasWarned(String text) {
            return true;
        }
    };
}

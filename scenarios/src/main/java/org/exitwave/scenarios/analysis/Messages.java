package org.exitwave.scenarios.analysis;

/** Where an analysis says what it is doing. Warnings also go into the run's record and its report. */
public interface Messages {
    void note(String text);

    void warn(String text);

    /** How far a stage has come, from 0 to 1. It may be called from any thread. */
    void progress(String stage, double share);

    /** For the many inner runs of a sweep or a backtest, which would drown the outer one's messages. */
    Messages SILENT = new Messages() {
        @Override
        public void note(String text) {}

        @Override
        public void warn(String text) {}

        @Override
        public void progress(String stage, double share) {}
    };
}

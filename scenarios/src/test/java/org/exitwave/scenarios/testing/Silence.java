package org.exitwave.scenarios.testing;

import org.exitwave.scenarios.data.Messages;

/** Messages that go nowhere. */
public enum Silence implements Messages {
    MESSAGES;

    @Override
    public void note(String text) {}

    @Override
    public void warn(String text) {}

    @Override
    public void progress(String stage, double share) {}

    @Override
    public boolean hasWarned(String text) {
        return false;
    }
}

package mcptt.testbed.realtime;

/**
 * How far the emulator's host clock is ahead of this host's. A ping shows that the offset lies in an interval as wide
 * as its round trip, and the estimate moves only as far as it must to lie in there. So it stays exactly zero on one
 * host, a slow ping does no harm, and drift between hosts is followed to within the quickest one-way delay.
 */
final class ClockOffset {
    private long nanos;

    void observe(long sentHere, long seenThere, long receivedHere) {
        nanos = Math.min(Math.max(nanos, seenThere - receivedHere), seenThere - sentHere);
    }

    long toLocal(long there) {
        return there - nanos;
    }
}

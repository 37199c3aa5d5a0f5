package mcptt.conformance.capture;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets what has gone unused the longest, so that a capture of any size fits in memory. */
public final class Latest<K, V> extends LinkedHashMap<K, V> {
    private final int capacity;

    public Latest(int capacity) {
        super(16, 0.75f, true);
        this.capacity = capacity;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > capacity;
    }
}

package mcptt.core.net;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets what has gone unused the longest, so that no input can make it grow without end. */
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

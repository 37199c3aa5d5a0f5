package mcptt.testbed;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Counts, by class, every object that the product's objects keep alive. Dialogs, timers, ports and buffers are all among them. */
final class Census {
    private Census() {}

    static Map<String, Long> of(Object... roots) throws IllegalAccessException {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> waiting = new ArrayList<>(List.of(roots));
        Map<String, Long> counts = new TreeMap<>();
        while (!waiting.isEmpty()) {
            Object next = waiting.remove(waiting.size() - 1);
            // Whether two keepers share one copy of an address is chance, so each reference counts.
            if (next instanceof InetAddress || (next != null && seen.add(next))) {
                counts.merge(next.getClass().getName(), 1L, Long::sum);
                addKeptBy(next, waiting);
            }
        }
        return counts;
    }

    private static void addKeptBy(Object keeper, List<Object> kept) throws IllegalAccessException {
        if (keeper instanceof Map<?, ?> map) {
            kept.addAll(map.keySet());
            kept.addAll(map.values());
        } else if (keeper instanceof Collection<?> items) {
            kept.addAll(items);
        } else if (keeper instanceof Optional<?> optional) {
            optional.ifPresent(kept::add);
        } else if (keeper instanceof Object[] array) {
            kept.addAll(Arrays.asList(array));
        }
        for (Class<?> type = keeper.getClass(); isProduct(type); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
                    field.setAccessible(true);
                    kept.add(field.get(keeper));
                }
            }
        }
    }

    private static boolean isProduct(Class<?> type) {
        return type.getName().matches("mcptt\\.(server|client|core\\.(?!testing)).*");
    }
}

package org.mora.models.internal.meaning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.mora.models.internal.format.mora.Statement;
import org.mora.solver.InvalidInputException;

/** Orders definitions so that each follows those it uses. */
final class Ordering {
    private static final int LONGEST_SHOWN = 10;

    private Ordering() {}

    static <T> List<T> of(Collection<T> items, Function<T, Collection<T>> uses, Function<T, Statement.Name> names) {
        Set<T> order = new LinkedHashSet<>();
        Set<T> started = new HashSet<>();
        List<T> path = new ArrayList<>();
        Deque<Iterator<T>> pending = new ArrayDeque<>();
        pending.push(items.iterator());
        while (!pending.isEmpty()) {
            if (pending.peek().hasNext()) {
                T item = pending.peek().next();
                if (started.add(item)) {
                    path.add(item);
                    pending.push(uses.apply(item).iterator());
                } else if (!order.contains(item)) {
                    throw cycle(path.subList(path.indexOf(item), path.size()).stream()
                            .map(names)
                            .toList());
                }
            } else {
                pending.pop();
                if (!path.isEmpty()) {
                    order.add(path.remove(path.size() - 1));
                }
            }
        }
        return new ArrayList<>(order);
    }

    private static InvalidInputException cycle(List<Statement.Name> members) {
        Statement.Name first = members.get(0);
        StringJoiner chain = new StringJoiner(" -> ");
        members.stream().limit(LONGEST_SHOWN).forEach(member -> chain.add(member.text()));
        if (members.size() > LONGEST_SHOWN) {
            chain.add("...");
        }
        return first.error("'" + first.text() + "' is defined in terms of itself (" + chain.add(first.text())
                + "). Give one of these a value that does not use the others");
    }
}

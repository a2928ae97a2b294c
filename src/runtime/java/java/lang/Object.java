package java.lang;

import nanoc.Heap;
import nanoc.Machine;

public class Object {
    public Object() {}

    public boolean equals(Object other) {
        return this == other;
    }

    public int hashCode() {
        return Heap.identityHash(this);
    }

    public String toString() {
        return Machine.className(this) + "@" + Integer.toHexString(hashCode());
    }
}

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

    /** The library has no Cloneable, so no class is one. */
    protected Object clone() throws CloneNotSupportedException {
        throw new CloneNotSupportedException(Machine.className(this));
    }

    /** Never called by the collector, which Java allows. */
    protected void finalize() throws Throwable {}
}

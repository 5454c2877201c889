package qupath.ext.multipass.engine;

import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Value;

/**
 * Moves whole arrays between JavaScript and Java, inside a call of {@link Bundle}. Bytes are shared, not copied.
 *
 * <p>GraalJS's public API can only wrap a Java buffer in a slow kind of array, or fill one a word at a time. So this
 * class, and no other, uses its inner classes, of the version that the jar holds.
 */
public final class TypedArrays {

    /** Lets a Java method take a typed array as {@code byte[]}, {@code int[]}, {@code float[]} or {@code double[]}. */
    static final HostAccess ACCESS = HostAccess.newBuilder(HostAccess.ALL)
        .targetTypeMapping(Value.class, byte[].class, TypedArrays::isTyped, TypedArrays::bytes)
        .targetTypeMapping(Value.class, int[].class, TypedArrays::isTyped, TypedArrays::ints)
        .targetTypeMapping(Value.class, float[].class, TypedArrays::isTyped, TypedArrays::floats)
        .targetTypeMapping(Value.class, double[].class, TypedArrays::isTyped, TypedArrays::doubles)
        .build();

    private static final Field RECEIVER = receiverField();

    private TypedArrays() {
    }

    /** The bytes under any typed array. They may be its own, so do not change them. */
    public static byte[] bytes(Value array) {
        ByteBuffer view = view(array);
        byte[] all = view.array();
        return view.remaining() == all.length ? all : Arrays.copyOfRange(all, view.position(), view.limit());
    }

    /** Any array of integers. A {@code Uint32Array} keeps its bits, so values from 2^31 up turn negative. */
    public static int[] ints(Value array) {
        ByteBuffer view = view(array);
        int[] values = new int[typed(array).getLength()];
        int at = view.position();
        switch (typeOf(array)) {
            case "Int32Array", "Uint32Array" -> view.asIntBuffer().get(values);
            case "Uint16Array" -> Arrays.setAll(values, i -> view.getChar(at + 2 * i));
            case "Int16Array" -> Arrays.setAll(values, i -> view.getShort(at + 2 * i));
            case "Uint8Array", "Uint8ClampedArray" -> Arrays.setAll(values, i -> view.get(at + i) & 0xff);
            case "Int8Array" -> Arrays.setAll(values, i -> view.get(at + i));
            default -> throw new IllegalArgumentException("A " + typeOf(array) + " does not hold integers");
        }
        return values;
    }

    /** Any typed array, rounded to 32 bits. */
    public static float[] floats(Value array) {
        float[] values = new float[typed(array).getLength()];
        if (typeOf(array).equals("Float32Array")) {
            view(array).asFloatBuffer().get(values);
        } else {
            double[] wide = doubles(array);
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) wide[i];
            }
        }
        return values;
    }

    /** Any typed array, exactly. */
    public static double[] doubles(Value array) {
        double[] values = new double[typed(array).getLength()];
        String type = typeOf(array);
        if (type.equals("Float64Array")) {
            view(array).asDoubleBuffer().get(values);
        } else if (type.equals("Float32Array")) {
            float[] narrow = floats(array);
            Arrays.setAll(values, i -> narrow[i]);
        } else {
            int[] whole = ints(array);
            long bits = type.equals("Uint32Array") ? 0xffffffffL : -1L;
            Arrays.setAll(values, i -> whole[i] & bits);
        }
        return values;
    }

    /** An {@code ArrayBuffer} of the fast kind. It takes over a {@code byte[]}, and copies the other arrays. */
    public static Object toBuffer(Object array) {
        JSRealm realm = JSRealm.get(null);
        return JSArrayBuffer.createArrayBuffer(realm.getContext(), realm, toBytes(array));
    }

    /** The name of the typed array that a Java array becomes; null for any other object. */
    static String typeFor(Object array) {
        return switch (array.getClass().getSimpleName()) {
            case "byte[]" -> "Uint8Array";
            case "int[]" -> "Int32Array";
            case "float[]" -> "Float32Array";
            case "double[]" -> "Float64Array";
            default -> null;
        };
    }

    private static byte[] toBytes(Object array) {
        ByteBuffer buffer;
        if (array instanceof int[] values) {
            buffer = allocate(values.length, Integer.BYTES);
            buffer.asIntBuffer().put(values);
        } else if (array instanceof float[] values) {
            buffer = allocate(values.length, Float.BYTES);
            buffer.asFloatBuffer().put(values);
        } else if (array instanceof double[] values) {
            buffer = allocate(values.length, Double.BYTES);
            buffer.asDoubleBuffer().put(values);
        } else {
            return (byte[]) array;
        }
        return buffer.array();
    }

    private static ByteBuffer allocate(int length, int size) {
        return ByteBuffer.allocate(Math.multiplyExact(length, size)).order(ByteOrder.nativeOrder());
    }

    private static ByteBuffer view(Value value) {
        JSTypedArrayObject array = typed(value);
        byte[] all = JSArrayBuffer.getByteArray(array.getArrayBuffer());
        return ByteBuffer.wrap(all, array.getByteOffset(), array.getByteLength()).order(ByteOrder.nativeOrder());
    }

    private static String typeOf(Value array) {
        return typed(array).getClassName().toJavaStringUncached();
    }

    private static boolean isTyped(Value value) {
        return receiver(value) instanceof JSTypedArrayObject;
    }

    private static JSTypedArrayObject typed(Value value) {
        if (receiver(value) instanceof JSTypedArrayObject array) {
            return array;
        }
        throw new IllegalArgumentException("Not a typed array: " + value);
    }

    private static Object receiver(Value value) {
        try {
            return value == null ? null : RECEIVER.get(value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Field receiverField() {
        try {
            Field field = Value.class.getSuperclass().getDeclaredField("receiver");
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException("Another extension has loaded a different version of GraalJS", e);
        }
    }
}

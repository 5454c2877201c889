package qupath.ext.multipass.engine;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** The encodings and the checksum of {@code Host} in {@code ts-scripts/base/host.ts}. */
public final class HostText {

    private static final char REPLACEMENT = '\ufffd';
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    private HostText() {
    }

    /** Null if the bytes are not valid in that encoding. */
    public static String decode(byte[] bytes, String encoding) {
        Charset charset = Charset.forName(encoding);
        if (encoding.equals("windows-1252")) {
            // its five unused bytes stand for themselves, as on the web
            char[] letters = new String(bytes, charset).toCharArray();
            for (int i = 0; i < letters.length; i++) {
                letters[i] = letters[i] == REPLACEMENT ? (char) (bytes[i] & 0xff) : letters[i];
            }
            return new String(letters);
        }
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    public static byte[] encode(String text) {
        // Java would write a question mark for half a surrogate pair
        String whole = text.chars().allMatch(letter -> letter < Character.MIN_SURROGATE)
            ? text : LONE_SURROGATE.matcher(text).replaceAll(String.valueOf(REPLACEMENT));
        return whole.getBytes(StandardCharsets.UTF_8);
    }

    public static double checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}

package mcptt.core.mikey;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.core.mikey.TrafficKey.Purpose;
import mcptt.core.net.MalformedException;
import mcptt.core.testing.SharedData;
import org.junit.jupiter.api.Test;

class MikeyTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final byte[] RFC_ID = "2011-02\0tel:+447700900123\0".getBytes(US_ASCII);

    @Test
    void eccsiGivesTheKeysAndTheSignatureOfRfc6507() {
        BigInteger master = BigInteger.valueOf(0x12345);
        byte[] message = "message\0".getBytes(US_ASCII);
        Eccsi.SigningKey key = Eccsi.issue(master, RFC_ID, BigInteger.valueOf(0x23456));
        byte[] signature = Eccsi.sign(message, RFC_ID, Eccsi.publicKey(master), key, BigInteger.valueOf(0x34567));

        assertThat(HEX.formatHex(key.secret()))
                .isEqualTo("23f374ae1f4033f3e9dbddaaef20f4cf0b86bbd5a138a5ae9e7e006b34489a0d");
        assertThat(HEX.formatHex(signature))
                .isEqualTo("269d4c8fdeb66a74e4ef8c0d5dcc597ddfe6029c2affc4936008cd2cc1045d81"
                        + "e09b528d0ef8d6df1aa3ecbf80110cfcec9fc68252cebb679f4134846940ccfd"
                        + "04758a142779be89e829e71984cb40ef758cc4ad775fc5b9a3e1c8ed52f6fa36d9"
                        + "a79d247692f4eda3a6bdab77d6aa6474a464ae4934663c5265ba7018ba091f79");
        assertThat(Eccsi.verifies(message, signature, RFC_ID, Eccsi.publicKey(master)))
                .isTrue();
        assertThat(Eccsi.verifies(new byte[8], signature, RFC_ID, Eccsi.publicKey(master)))
                .isFalse();
        assertThat(Eccsi.verifies(message, Arrays.copyOf(new byte[0], 129), RFC_ID, Eccsi.publicKey(master)))
                .isFalse();
    }

    @Test
    void sakkeGivesTheKeysAndTheEncapsulationOfRfc6508() throws MalformedException {
        BigInteger master = new BigInteger("aff429d35f84b110d094803b3595a6e2998bc99f", 16);
        byte[] secret = HEX.parseHex("123456789abcdef0123456789abcdef0");
        byte[] publicKey = Sakke.publicKey(master);
        byte[] receiverKey = Sakke.receiverKey(master, RFC_ID);
        byte[] data = Sakke.encapsulate(secret, RFC_ID, publicKey);

        assertThat(HEX.formatHex(publicKey))
                .startsWith("045958ef1b1679bf099b3a030df255aa6a")
                .endsWith("b58b7cc796e24e9a394095754f5f8bae");
        assertThat(HEX.formatHex(receiverKey))
                .startsWith("0493af67e5007ba6e6a80da793da300fa4")
                .endsWith("9ac15fee996b744c332151235decb0f5");
        assertThat(HEX.formatHex(data))
                .startsWith("0444e8ad44ab8592a6a5a3ddca5cf896c7")
                .endsWith("c5e27574b07739b34be74a532f747b86" + "89e0bc661aa1e91638e6acc84e496507");
        assertThat(Sakke.extract(data, RFC_ID, publicKey, receiverKey)).isEqualTo(secret);
        data[data.length - 1] ^= 1;
        assertThatThrownBy(() -> Sakke.extract(data, RFC_ID, publicKey, receiverKey))
                .isInstanceOf(MalformedException.class);
    }

    @Test
    void streamwidesIdentifiersAreOurs() throws IOException {
        List<String> tests = sections("### Test \\d\\R");
        assertThat(tests)
                .hasSize(5)
                .allSatisfy(test -> assertThat(HEX.formatHex(Kms.uid(
                                value(test, "uri"),
                                value(test, "kms_uri"),
                                Long.parseLong(value(test, "key_period")),
                                Long.parseLong(value(test, "key_period_offset")),
                                Long.parseLong(value(test, "current_key_period_no")))))
                        .isEqualTo(value(test, "generated uid")));
    }

    @Test
    void streamwidesMessagesVerifyAndGiveTheirKeys() throws IOException, MalformedException {
        String domain = sections("\\* KMS Init").get(0);
        Kms kms = new Kms(
                value(domain, "KmsUri"),
                octets(domain, "PubEncKey"),
                octets(domain, "PubAuthKey"),
                Long.parseLong(value(domain, "UserKeyPeriod")),
                0);
        Map<String, KeyHolder> holders = sections("\\* KMS KeyProv").stream()
                .map(user -> new KeyHolder(
                        kms,
                        value(user, "UserUri"),
                        octets(user, "UserDecryptKey"),
                        new Eccsi.SigningKey(octets(user, "UserSigningKeySSK"), octets(user, "UserPubTokenPVT"))))
                .collect(Collectors.toMap(KeyHolder::uri, holder -> holder));
        List<String> tests = sections("### Test \\d: ");

        assertThat(tests).hasSize(4);
        for (String test : tests) {
            String kind = test.substring(0, 3);
            Purpose purpose = Purpose.values()[List.of("GMK", "PCK", "CSK").indexOf(kind)];
            IMessage message = IMessage.decode(Base64.getDecoder().decode(value(test, "I-MESSAGE *: mikey")));
            KeyHolder receiver = holders.get(value(test, "Responder URI"));
            TrafficKey key = receiver.receive(message, value(test, "Initiator URI"), purpose);

            assertThat(List.of(HEX.formatHex(key.secret()), HEX.toHexDigits(key.id()), HEX.formatHex(key.rand())))
                    .containsExactly(value(test, kind + " +:"), value(test, kind + "-ID"), value(test, kind + "-RAND"));
            assertThatThrownBy(() -> receiver.receive(message, "sip:mallory@streamwide.com", purpose))
                    .hasMessageContaining("not signed by");
        }
    }

    private static List<String> sections(String heading) throws IOException {
        return Stream.of(new String(SharedData.read("mikey/StreamwideTestVectors.md"), UTF_8).split(heading, -1))
                .skip(1)
                .toList();
    }

    private static String value(String section, String name) {
        return Pattern.compile("(?m)^[ *]*" + name + "[ :]+(\\S+)")
                .matcher(section)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static byte[] octets(String section, String name) {
        return HEX.parseHex(value(section, name));
    }
}

package mcptt.testbed.keys;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.ECKey;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V3TBSCertificateGenerator;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;

/** A lab server's TLS certificate and key, in PEM. */
final class Certificates {
    private static final Duration LIFETIME = Duration.ofDays(3650);

    private Certificates() {}

    static String selfSigned(ECKey key, String domain, Instant now) {
        AlgorithmIdentifier algorithm = new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
        V3TBSCertificateGenerator fields = new V3TBSCertificateGenerator();
        fields.setSerialNumber(new ASN1Integer(now.toEpochMilli()));
        fields.setSignature(algorithm);
        fields.setIssuer(new X500Name("CN=MCPTT lab server"));
        fields.setSubject(new X500Name("CN=MCPTT lab server"));
        fields.setStartDate(new Time(Date.from(now.minus(Duration.ofDays(1)))));
        fields.setEndDate(new Time(Date.from(now.plus(LIFETIME))));
        try {
            fields.setSubjectPublicKeyInfo(
                    SubjectPublicKeyInfo.getInstance(key.toECPublicKey().getEncoded()));
            fields.setExtensions(new Extensions(Extension.create(
                    Extension.subjectAlternativeName,
                    false,
                    new GeneralNames(new GeneralName(GeneralName.dNSName, domain)))));
            TBSCertificate unsigned = fields.generateTBSCertificate();
            Signature signer = Signature.getInstance("SHA256withECDSA");
            signer.initSign(key.toECPrivateKey());
            signer.update(unsigned.getEncoded());
            return pem(
                    "CERTIFICATE",
                    new DERSequence(new ASN1Encodable[] {unsigned, algorithm, new DERBitString(signer.sign())})
                            .getEncoded());
        } catch (IOException | GeneralSecurityException | JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    static String privateKey(ECKey key) {
        try {
            return pem("PRIVATE KEY", key.toECPrivateKey().getEncoded());
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String pem(String kind, byte[] der) {
        return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der));
    }
}

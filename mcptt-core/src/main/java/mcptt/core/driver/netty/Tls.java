package mcptt.core.driver.netty;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.Channel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.List;
import javax.net.ssl.SSLException;

/**
 * One side's TLS for SIP, from PEM texts.
 *
 * @param serverName for a client, what the server's certificate must name (RFC 5922 7)
 */
public record Tls(SslContext context, String serverName) {
    private static final List<String> VERSIONS = List.of("TLSv1.3", "TLSv1.2");

    public static Tls server(String certificates, String privateKey) throws SSLException {
        return new Tls(
                SslContextBuilder.forServer(stream(certificates), stream(privateKey))
                        .protocols(VERSIONS)
                        .build(),
                "");
    }

    /** With no certificates to trust, those of the Java installation are. */
    public static Tls client(String trusted, String serverName) throws SSLException {
        SslContextBuilder builder =
                SslContextBuilder.forClient().protocols(VERSIONS).endpointIdentificationAlgorithm("HTTPS");
        return new Tls((trusted.isEmpty() ? builder : builder.trustManager(stream(trusted))).build(), serverName);
    }

    SslHandler newHandler(Channel channel, InetSocketAddress peer) {
        return context.isClient()
                ? context.newHandler(channel.alloc(), serverName, peer.getPort())
                : context.newHandler(channel.alloc());
    }

    private static InputStream stream(String pem) {
        return new ByteArrayInputStream(pem.getBytes(UTF_8));
    }
}

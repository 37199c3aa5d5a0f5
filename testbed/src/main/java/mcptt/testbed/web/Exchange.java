package mcptt.testbed.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mcptt.core.net.Addresses;

/** One HTTP request, and the way to answer it. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
public record Exchange(ChannelHandlerContext context, FullHttpRequest request) {
    private static final int LONGEST_MESSAGE = 1 << 16;

    /** A page needs nothing from elsewhere, and no other page may frame it. */
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline' blob:; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'";

    /** The method and the path, as in {@code GET /metrics}. */
    public String route() {
        return request.method() + " " + new QueryStringDecoder(request.uri()).path();
    }

    public Optional<String> parameter(String name) {
        return new QueryStringDecoder(request.uri())
                .parameters().getOrDefault(name, List.of()).stream().findFirst();
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(request.headers().get(name));
    }

    public String body() {
        return request.content().toString(UTF_8);
    }

    /** Whether the request names its host in a way that a stranger's DNS cannot turn on us, and comes from no other site's page. */
    public boolean isFromHere() {
        String host = header("Host").orElse("");
        String name = host.replaceFirst(":\\d+$", "").replaceAll("^\\[|]$", "");
        return (name.equalsIgnoreCase("localhost") || Addresses.parse(name).isPresent())
                && header("Origin").map(("http://" + host)::equalsIgnoreCase).orElse(true);
    }

    public void answer(int status, String mediaType, String content) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1,
                HttpResponseStatus.valueOf(status),
                Unpooled.wrappedBuffer(content.getBytes(UTF_8)));
        response.headers()
                .set("Content-Type", mediaType + "; charset=utf-8")
                .setInt("Content-Length", response.content().readableBytes())
                .set("Cache-Control", "no-store")
                .set("Referrer-Policy", "no-referrer")
                .set("X-Content-Type-Options", "nosniff")
                .set("Content-Security-Policy", POLICY);
        context.writeAndFlush(response);
    }

    public void answer(JsonNode content) {
        answer(200, "application/json", content.toString());
    }

    public void refuse(int status, String reason) {
        answer(status, "application/json", error(reason) + "\n");
    }

    public void answerWithMetrics(String text) {
        answer(200, "text/plain; version=0.0.4", text);
    }

    public static JsonNode error(String reason) {
        return JsonNodeFactory.instance.objectNode().put("error", reason);
    }

    /** Makes the connection a WebSocket, and hands on each message of text or bytes. */
    public Channel upgrade(Consumer<WebSocketFrame> onMessage) {
        WebSocketServerHandshaker handshaker = new WebSocketServerHandshaker13("", null, false, LONGEST_MESSAGE);
        handshaker.handshake(context.channel(), request);
        context.pipeline()
                .addAfter(context.name(), null, new SimpleChannelInboundHandler<WebSocketFrame>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext socket, WebSocketFrame frame) {
                        if (frame instanceof CloseWebSocketFrame close) {
                            handshaker.close(socket, close.retain());
                        } else if (frame instanceof PingWebSocketFrame) {
                            socket.writeAndFlush(
                                    new PongWebSocketFrame(frame.content().retain()));
                        } else if (!(frame instanceof PongWebSocketFrame)) {
                            onMessage.accept(frame);
                        }
                    }

                    @Override
                    public void exceptionCaught(ChannelHandlerContext socket, Throwable cause) {
                        socket.close();
                    }
                })
                .addAfter(context.name(), null, new WebSocketFrameAggregator(LONGEST_MESSAGE));
        return context.channel();
    }
}

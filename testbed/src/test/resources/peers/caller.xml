<?xml version="1.0" encoding="UTF-8"?>
<!-- SIPp as a client: it registers, is authorised, affiliates, and joins and leaves a chat call. -->
<scenario name="caller">
  <send retrans="500"><![CDATA[
REGISTER sip:mcptt.example SIP/2.0
Via: SIP/2.0/[transport] [local_ip]:[local_port];rport;branch=[branch]
Max-Forwards: 70
From: <sip:ann@mcptt.example>;tag=sipp
To: <sip:ann@mcptt.example>
Call-ID: register///[call_id]
CSeq: 1 REGISTER
Contact: <sip:ann@[local_ip]:[local_port];transport=[transport]>;+g.3gpp.mcptt
Expires: 600
Content-Type: application/vnd.3gpp.mcptt-info+xml
Content-Length: [len]

<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-client-id>urn:uuid:1</mcptt-client-id></mcptt-Params></mcpttinfo>
  ]]></send>
  <recv response="200"/>
  <send retrans="500"><![CDATA[
PUBLISH sip:mcptt@mcptt.example SIP/2.0
Via: SIP/2.0/[transport] [local_ip]:[local_port];rport;branch=[branch]
Max-Forwards: 70
From: <sip:ann@mcptt.example>;tag=sipp
To: <sip:mcptt@mcptt.example>
Call-ID: affiliate///[call_id]
CSeq: 1 PUBLISH
Event: presence
Expires: 4294967295
Content-Type: application/pidf+xml
Content-Length: [len]

<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:m="urn:3gpp:ns:mcpttPresInfo:1.0" entity="sip:ann@mcptt.example">
<tuple id="urn:uuid:1"><status><m:affiliation group="sip:chat@mcptt.example"/></status></tuple></presence>
  ]]></send>
  <recv response="200"/>
  <send retrans="500"><![CDATA[
SUBSCRIBE sip:mcptt@mcptt.example SIP/2.0
Via: SIP/2.0/[transport] [local_ip]:[local_port];rport;branch=[branch]
Max-Forwards: 70
From: <sip:ann@mcptt.example>;tag=sipp
To: <sip:mcptt@mcptt.example>
Call-ID: watch///[call_id]
CSeq: 1 SUBSCRIBE
Contact: <sip:ann@[local_ip]:[local_port];transport=[transport]>;+g.3gpp.mcptt
Event: presence
Expires: 0
Content-Length: [len]

  ]]></send>
  <recv response="200"/>
  <recv request="NOTIFY">
    <action><ereg regexp="sip:chat@mcptt.example. status=.affiliated" search_in="body" check_it="true" assign_to="found"/></action>
  </recv>
  <send><![CDATA[
SIP/2.0 200 OK
[last_Via:]
[last_From:]
[last_To:]
[last_Call-ID:]
[last_CSeq:]
Content-Length: [len]

  ]]></send>
  <send retrans="500"><![CDATA[
INVITE sip:mcptt@mcptt.example SIP/2.0
Via: SIP/2.0/[transport] [local_ip]:[local_port];rport;branch=[branch]
Max-Forwards: 70
From: <sip:ann@mcptt.example>;tag=sipp
To: <sip:mcptt@mcptt.example>
Call-ID: [call_id]
CSeq: 1 INVITE
Contact: <sip:ann@[local_ip]:[local_port];transport=[transport]>;+g.3gpp.mcptt
Content-Type: multipart/mixed;boundary=b
Content-Length: [len]

--b
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 [local_ip]
s=-
c=IN IP4 [local_ip]
t=0 0
m=audio [media_port] RTP/AVP 97
a=rtpmap:97 AMR-WB/16000
a=fmtp:97 octet-align=1
m=application [floor_port] udp MCPTT

--b
Content-Type: application/vnd.3gpp.mcptt-info+xml

<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><session-type>chat</session-type>
<mcptt-request-uri>sip:chat@mcptt.example</mcptt-request-uri></mcptt-Params></mcpttinfo>
--b--
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200" rrs="true">
    <action><ereg regexp="udp MCPTT" search_in="body" check_it="true" assign_to="found"/></action>
  </recv>
  <send><![CDATA[
ACK [next_url] SIP/2.0
Via: SIP/2.0/[transport] [local_ip]:[local_port];rport;branch=[branch]
Max-Forwards: 70
From: <sip:ann@mcptt.example>;tag=sipp
[last_To:]
Call-ID: [call_id]
CSeq: 1 ACK
[routes]
Content-Length: [len]

  ]]></send>
  <pause milliseconds="300"/>
  <send retrans="500"><![CDATA[
BYE [next_url] SIP/2.0
Via: SIP/2.0/[transport] [local_ip]:[local_port];rport;branch=[branch]
Max-Forwards: 70
From: <sip:ann@mcptt.example>;tag=sipp
[last_To:]
Call-ID: [call_id]
CSeq: 2 BYE
[routes]
Content-Length: [len]

  ]]></send>
  <recv response="200"/>
  <Reference variables="found"/>
</scenario>

<?xml version="1.0" encoding="UTF-8"?>
<!-- SIPp as a server: it accepts what brings a client into service, and grants the floor in its answer to a call. -->
<scenario name="answerer">
  <recv request="REGISTER" optional="true" next="accept"/>
  <recv request="PUBLISH" optional="true" next="accept"/>
  <recv request="SUBSCRIBE" optional="true" next="accept"/>
  <recv request="INVITE">
    <action><ereg regexp="mc_implicit_request.*prearranged" search_in="body" check_it="true" assign_to="found"/></action>
  </recv>
  <send retrans="500"><![CDATA[
SIP/2.0 200 OK
[last_Via:]
[last_From:]
[last_To:];tag=sipp
[last_Call-ID:]
[last_CSeq:]
Contact: <sip:session@[local_ip]:[local_port]>;isfocus
Content-Type: application/sdp
Content-Length: [len]

v=0
o=- 1 1 IN IP4 [local_ip]
s=-
c=IN IP4 [local_ip]
t=0 0
m=audio [media_port] RTP/AVP 97
a=rtpmap:97 AMR-WB/16000
a=fmtp:97 octet-align=1
m=application [floor_port] udp MCPTT
a=fmtp:MCPTT mc_granted;mc_implicit_request
  ]]></send>
  <recv request="ACK"/>
  <recv request="BYE"/>
  <send next="end"><![CDATA[
SIP/2.0 200 OK
[last_Via:]
[last_From:]
[last_To:]
[last_Call-ID:]
[last_CSeq:]
Content-Length: [len]

  ]]></send>
  <label id="accept"/>
  <send><![CDATA[
SIP/2.0 200 OK
[last_Via:]
[last_From:]
[last_To:];tag=sipp
[last_Call-ID:]
[last_CSeq:]
[last_Contact:]
Expires: 600
Content-Length: [len]

  ]]></send>
  <label id="end"/>
  <Reference variables="found"/>
</scenario>

# The users and groups that the server cases need. Each case expects them idle, and leaves them so if it passes.
domain: mcptt.example
authentication: none
users:
  - {id: "sip:ann@mcptt.example"}
  - {id: "sip:bob@mcptt.example"}
  - {id: "sip:cy@mcptt.example", barred: [private, emergency]}
  - {id: "sip:di@mcptt.example", priority: 5, dispatcher: true}
groups:
  - {id: "sip:fire@mcptt.example", members: &all ["sip:ann@mcptt.example", "sip:bob@mcptt.example", "sip:cy@mcptt.example", "sip:di@mcptt.example"]}
  - {id: "sip:queue@mcptt.example", members: *all, queueing: true, queue-size: 1}
  - {id: "sip:acked@mcptt.example", members: *all, acknowledgements: true}
  - {id: "sip:dual@mcptt.example", members: *all, dual-floor: true}
  - {id: "sip:multi@mcptt.example", members: *all, max-talkers: 2}
  - {id: "sip:chat@mcptt.example", members: *all, type: chat}
  - {id: "sip:notice@mcptt.example", members: *all, receive-only: ["sip:bob@mcptt.example"]}
  - {id: "sip:chiefs@mcptt.example", members: ["sip:di@mcptt.example"]}

// The microphone and the speaker, joined to one UE by a WebSocket of 16-bit samples.

const SAMPLE_RATE = 16000;

/** It runs on the browser's audio thread, and hands over 24 ms at a time. */
const CAPTURE = `registerProcessor("capture", class extends AudioWorkletProcessor {
  samples = [];
  process([[channel = []]]) {
    this.samples.push(...channel.map((sample) => 32767 * Math.max(-1, Math.min(1, sample))));
    if (this.samples.length >= 384) this.port.postMessage(Int16Array.from(this.samples.splice(0)));
    return true;
  }
});`;

class Headset {
  static PLAYOUT_SECONDS = 0.12;

  sending = false;
  heardSeconds = 0;
  #context = new AudioContext({sampleRate: SAMPLE_RATE});
  #playedUntil = 0;
  /** @type {WebSocket | undefined} */
  #socket;
  /** @type {MediaStream | undefined} */
  #microphone;

  /**
   * @param {string} ue
   * @param {() => void} onTaken called if someone else takes the UE
   */
  constructor(ue, onTaken) {
    this.#connect(ue, onTaken);
    this.#record().catch((error) => notify(`There is no microphone (${error.message}), so a press sends silence.`));
  }

  close() {
    this.#context.close();
    this.#socket?.close();
    this.#socket = undefined;
    this.#microphone?.getTracks().forEach((track) => track.stop());
  }

  /**
   * @param {string} ue
   * @param {() => void} onTaken
   */
  #connect(ue, onTaken) {
    const socket = Object.assign(new WebSocket(`ws://${location.host}${api("sound", {ue})}`), {binaryType: "arraybuffer"});
    this.#socket = socket;
    socket.onmessage = ({data}) => this.#play(new Int16Array(data));
    socket.onclose = ({reason}) => window.setTimeout(() => {
      if (this.#socket !== socket) return;
      if (reason) onTaken();
      else this.#connect(ue, onTaken);
    }, 1000);
  }

  async #record() {
    this.#microphone = await navigator.mediaDevices.getUserMedia({audio: {noiseSuppression: false, autoGainControl: false}});
    if (!this.#socket) return this.#microphone.getTracks().forEach((track) => track.stop());
    await this.#context.audioWorklet.addModule(URL.createObjectURL(new Blob([CAPTURE], {type: "text/javascript"})));
    const capture = new AudioWorkletNode(this.#context, "capture", {channelCount: 1, channelCountMode: "explicit"});
    capture.port.onmessage = ({data}) => {
      if (this.sending && this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(data);
    };
    this.#context.createMediaStreamSource(this.#microphone).connect(capture).connect(this.#context.destination);
  }

  /** @param {Int16Array} samples */
  #play(samples) {
    const now = this.#context.currentTime;
    if (this.#playedUntil > now + 5 * Headset.PLAYOUT_SECONDS) return;
    const buffer = new AudioBuffer({length: samples.length, sampleRate: SAMPLE_RATE});
    buffer.copyToChannel(Float32Array.from(samples, (sample) => sample / 32768), 0);
    const source = new AudioBufferSourceNode(this.#context, {buffer});
    const start = this.#playedUntil > now ? this.#playedUntil : now + Headset.PLAYOUT_SECONDS;
    source.connect(this.#context.destination);
    source.start(start);
    this.#playedUntil = start + buffer.duration;
    this.heardSeconds += buffer.duration;
  }
}

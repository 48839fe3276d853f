"""The smallest device for the pipe adapter: a TSC that sends an idle control channel, and hears nothing."""

import itertools
import json
import math
import struct
import sys

SAMPLE_RATE = 9600
BLOCK_SAMPLES = 192
BIT_RATE = 1200
TONE_HZ = {"1": 1200, "0": 1800}
AMPLITUDE = 0.6

CCSC = 0x4151FA2BAAAAC4D7  # SYS 0x4151
ALH = 0x800004017001B050  # every unit may call in the next slot
SAMPLES = struct.Struct(f"<{BLOCK_SAMPLES}f")


def control_channel():
    turns = 0.0
    for bit in itertools.cycle(f"{CCSC:064b}{ALH:064b}"):
        for _ in range(SAMPLE_RATE // BIT_RATE):
            yield AMPLITUDE * math.sin(2 * math.pi * turns)
            turns = (turns + TONE_HZ[bit] / SAMPLE_RATE) % 1


def reply(word, body, samples=b""):
    sys.stdout.buffer.write(f"{word} {json.dumps(body)}\n".encode() + samples)
    sys.stdout.buffer.flush()


def main():
    transmitter = control_channel()
    for line in sys.stdin.buffer:
        word, body = line.decode().split(" ", 1)
        if word == "HELLO":
            reply("DEVICE", {"version": 1, "simulated": True, "signals": ["audio"], "controls": []})
        elif word == "OPEN":
            lanes = [{"role": "air", "signal": "audio", "chan": 21}]
            reply("PORT", {"sampleRate": SAMPLE_RATE, "blockSamples": BLOCK_SAMPLES, "lanes": lanes})
        elif word == "BLOCK":
            sys.stdin.buffer.read(SAMPLES.size)  # Firmware would hand these to its receiver.
            reply("BLOCK", int(body), SAMPLES.pack(*itertools.islice(transmitter, BLOCK_SAMPLES)))
        elif word == "CLOSE":
            reply("DONE", {})
        else:
            reply("UNABLE", {"message": f"This device does not know {word}."})


main()

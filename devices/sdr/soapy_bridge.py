"""A GNU Radio flowgraph between a SoapySDR device and mptc.

    Soapy source -> ZeroMQ PUSH sink      what the SDR receives
    ZeroMQ PULL source -> Soapy sink      what it sends, and only with --transmit-from

Once it streams it prints the endpoint of its sink, which is on loopback. It then reads lines:
"loop" tunes the transmitter to the receiver's frequency, for the timing marker, and "send" tunes it back. Each is
answered with "ok". It stops the SDR when its input ends, so it cannot outlive the program that started it.
"""

import argparse
import os
import signal
import sys
import threading

try:
    from gnuradio import gr, soapy, zeromq
except ImportError as error:
    sys.exit(f"{sys.executable} cannot load GNU Radio 3.10 ({error}). Install it, or set adapter.python.")

ANY_PORT = "tcp://127.0.0.1:*"
# GNU Radio rests a source that gives nothing for far longer than the round trip, so the PULL source must outwait gaps.
POLL_MS = 500
STOP_S = 1.5


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--device", required=True, help="SoapySDR device arguments, such as driver=lime")
    parser.add_argument("--sample-rate", type=float, required=True)
    parser.add_argument("--transmit-from", metavar="ENDPOINT", help="the ZeroMQ PUSH socket whose samples to send")
    for side in ("receive", "send"):
        parser.add_argument(f"--{side}-hz", type=float, required=side == "receive")
        parser.add_argument(f"--{side}-gain-db", type=float, default=0)
        parser.add_argument(f"--{side}-antenna")
    return parser.parse_args()


def set_up(block, sample_rate, centre_hz, gain_db, antenna):
    block.set_sample_rate(0, sample_rate)
    actual = block.get_sample_rate(0)
    if abs(actual / sample_rate - 1) > 1e-6:
        raise ValueError(f"the SDR gives {actual} S/s when asked for {sample_rate}. Choose another rate")
    if antenna:
        block.set_antenna(0, antenna)
    block.set_frequency(0, centre_hz)
    if block.has_gain_mode(0):
        block.set_gain_mode(0, False)
    block.set_gain(0, gain_db)


class Bridge(gr.top_block):
    def __init__(self, options):
        super().__init__("mptc SoapySDR bridge", catch_exceptions=False)
        # Whole buffers at a time would take more than the round trip that a reply in the next slot allows.
        self.chunk_samples = max(1, int(options.sample_rate / 1000))

        self.receiver = soapy.source(options.device, "fc32", 1, "", "", [""], [""])
        set_up(self.receiver, options.sample_rate, options.receive_hz, options.receive_gain_db, options.receive_antenna)
        self.to_tester = zeromq.push_sink(gr.sizeof_gr_complex, 1, ANY_PORT, POLL_MS, False)
        self.connect(self.receiver, self.to_tester)

        if options.transmit_from:
            self.transmitter = soapy.sink(options.device, "fc32", 1, "", "", [""], [""])
            set_up(self.transmitter, options.sample_rate, options.send_hz, options.send_gain_db, options.send_antenna)
            self.from_tester = zeromq.pull_source(gr.sizeof_gr_complex, 1, options.transmit_from, POLL_MS, False)
            self.connect(self.from_tester, self.transmitter)

    def shut_down(self):
        watchdog = threading.Timer(STOP_S, os._exit, [1])
        watchdog.daemon = True
        watchdog.start()
        self.stop()
        self.wait()


def main():
    options = parse_arguments()
    # Drivers print what they like, so they get standard error in place of standard output.
    replies = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    try:
        bridge = Bridge(options)
    except (RuntimeError, ValueError, IndexError) as error:
        sys.exit(f'Cannot set up "{options.device}": {error}')

    try:
        bridge.start(bridge.chunk_samples)
        print(bridge.to_tester.last_endpoint().strip("\0"), file=replies)
        for line in sys.stdin:
            centre_hz = {"loop": options.receive_hz, "send": options.send_hz}[line.strip()]
            bridge.transmitter.set_frequency(0, centre_hz)
            print("ok", file=replies)
    finally:
        bridge.shut_down()


if __name__ == "__main__":
    main()

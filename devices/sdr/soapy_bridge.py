"""A GNU Radio flowgraph between a SoapySDR device and mptc.

    SDR -> ZeroMQ PUSH sink      what the SDR receives
    ZeroMQ PULL source -> SDR    what it sends, and only with --transmit-from

Once it streams it prints the endpoint of its sink, which is on loopback. It then reads lines:
"loop" tunes the transmitter to the receiver's frequency, for the timing marker, and "send" tunes it back. Each is
answered with "ok". It prints "lost" and a cause whenever received samples go missing.

It switches the SDR off when its input ends, so it cannot outlive the program that started it. It exits with 3 if
it failed but has left nothing on.
"""

import argparse
import contextlib
import os
import queue
import signal
import sys
import threading
import time

try:
    import numpy
    from gnuradio import gr, zeromq
except ImportError as error:
    print(f"{sys.executable} cannot load GNU Radio 3.10 ({error}). Install it, or set adapter.python.", file=sys.stderr)
    sys.exit(3)

from soapy_device import RX, TX, Device, SdrError, Side

ANY_PORT = "tcp://127.0.0.1:*"
# GNU Radio rests a source that gives nothing for far longer than the round trip, so the PULL source must outwait gaps.
POLL_MS = 500
STOP_S = 2

# Lines of input, and then None or an SdrError, either of which ends the bridge.
events = queue.SimpleQueue()
stopping = threading.Event()


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--device", required=True, help="SoapySDR device arguments, such as driver=lime")
    parser.add_argument("--sample-rate", type=float, required=True)
    parser.add_argument("--transmit-from", metavar="ENDPOINT", help="the ZeroMQ PUSH socket whose samples to send")
    parser.add_argument("--switch-off", action="store_true", help="only switch off a transmitter that was left on")
    for side in ("receive", "send"):
        parser.add_argument(f"--{side}-hz", type=float, required=side == "receive")
        parser.add_argument(f"--{side}-gain-db", type=float, default=0)
        parser.add_argument(f"--{side}-antenna")
        parser.add_argument(f"--{side}-stream-args", default="")
    return parser.parse_args()


def stop(cause=None):
    stopping.set()
    events.put(cause)


def read_input():
    # Not sys.stdin, whose lock would hold up the exit.
    with contextlib.suppress(OSError):
        for line in open(0, "rb", buffering=0, closefd=False):
            events.put(line.decode().strip())
    stop()


def say(replies, line):
    with contextlib.suppress(OSError):
        os.write(replies, f"{line}\n".encode())


class End(gr.sync_block):
    """`move` takes an array, and returns how many of its samples it has filled or sent."""

    def __init__(self, move, sends):
        signature = [numpy.complex64]
        super().__init__("SDR", signature if sends else None, None if sends else signature)
        self.move = move

    def work(self, input_items, output_items):
        while not stopping.is_set():
            try:
                count = self.move((input_items or output_items)[0])
            except SdrError as error:
                stop(error)
                break
            if count:
                return count
        return -1


class Bridge:
    def __init__(self, options, replies):
        self.options, self.replies = options, replies
        self.device = self.receiver = self.transmitter = self.graph = None

    def run(self):
        options = self.options
        self.device = Device(options.device)
        if options.transmit_from:
            self.transmitter = Side(self.device, TX)
            self.transmitter.turn_down()
        if options.switch_off:
            return self.transmitter.open_stream()
        self.receiver = Side(self.device, RX)
        self.set_up()
        if not stopping.is_set():
            self.start()
        while event := self.next_event():
            self.transmitter.tune({"loop": options.receive_hz, "send": options.send_hz}[event])
            say(self.replies, "ok")

    @staticmethod
    def next_event():
        while True:
            # A signal that went to another thread is acted on only between waits.
            with contextlib.suppress(queue.Empty):
                event = events.get(timeout=0.2)
                if isinstance(event, SdrError):
                    raise event
                return event

    def sides(self):
        return [side for side in (self.receiver, self.transmitter) if side]

    def option(self, side, name):
        return getattr(self.options, f"{side.name}_{name}")

    def set_up(self):
        rate = self.options.sample_rate
        for side in self.sides():
            side.check_request(rate, self.option(side, "gain_db"), self.option(side, "antenna"))
        for side in self.sides():
            side.set_up(rate, *(self.option(side, name) for name in ("hz", "gain_db", "antenna")))
        for side in self.sides():
            side.check_settings()

    def start(self):
        graph = gr.top_block("mptc SoapySDR bridge")
        to_tester = zeromq.push_sink(gr.sizeof_gr_complex, 1, ANY_PORT, POLL_MS, False)
        self.paths = [(End(self.receive, sends=False), to_tester)]
        if self.transmitter:
            from_tester = zeromq.pull_source(gr.sizeof_gr_complex, 1, self.options.transmit_from, POLL_MS, False)
            self.paths.append((from_tester, End(self.transmitter.write, sends=True)))
        for path in self.paths:
            graph.connect(*path)
        for side in self.sides():
            side.open_stream(self.option(side, "stream_args"))
        for side in self.sides():
            side.activate()
        # Whole buffers at a time would take more than the round trip that a reply in the next slot allows.
        graph.start(max(1, int(self.options.sample_rate / 1000)))
        self.graph = graph
        say(self.replies, to_tester.last_endpoint().strip("\0"))

    def receive(self, samples):
        count, loss = self.receiver.read(samples)
        if loss:
            say(self.replies, f"lost {loss}")
        if loss and not count:
            time.sleep(0.001)
        return count

    def stop_graph(self):
        # A driver that is stuck in a call must not keep the transmitter on.
        stopper = threading.Thread(target=lambda: (self.graph.stop(), self.graph.wait()), daemon=True)
        stopper.start()
        stopper.join(STOP_S)

    def switch_off(self):
        """Takes every step, whatever became of the one before. Returns what failed."""
        stopping.set()
        steps = [
            self.transmitter and self.transmitter.turn_down,
            self.graph and self.stop_graph,
            *(side.close_stream for side in reversed(self.sides())),
            self.device and self.device.close,
        ]
        failures = []
        for step in filter(None, steps):
            try:
                step()
            except SdrError as error:
                failures.append(str(error))
        return failures


def main():
    options = parse_arguments()
    # Drivers print what they like, so they get standard error in place of standard output.
    bridge = Bridge(options, os.dup(1))
    os.dup2(2, 1)
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: events.put(None))
    threading.Thread(target=read_input, daemon=True).start()
    code = 0
    try:
        bridge.run()
    except SdrError as error:
        code, complaint = 3, f'Cannot {"use" if bridge.graph else "set up"} "{options.device}": {error}'
    finally:
        failures = bridge.switch_off()
    if failures:
        code, complaint = 1, f"Cannot switch it off: {failures[0]}"
    if code:
        say(2, complaint)
    # GNU Radio's sockets would wait for samples that nobody is left to take.
    os._exit(code)


if __name__ == "__main__":
    main()

"""One SDR, through SoapySDR's C interface.

GNU Radio's own Soapy blocks will not do. They only log a gain that is out of range, refuse a stream argument that the
driver takes but does not list (as a Pluto's "bufflen"), and drop the time stamps, which are a LimeSDR's only sign of
lost samples.
"""

import ctypes.util
import os
import sys
from ctypes import POINTER, Structure, byref, c_bool, c_char_p, c_double, c_int, c_long, c_longlong, c_size_t, c_void_p

TX, RX = 0, 1
HAS_TIME, END_ABRUPT = 4, 8
TIMEOUT, UNDERFLOW = -1, -7
WAIT_US = 100_000

# A Pluto cuts what it reports down to whole hertz and decibels, and a LimeSDR's gain has steps of its own.
RATE_TOLERANCE_HZ = 2
FREQUENCY_TOLERANCE_HZ = 50
GAIN_TOLERANCE_DB = 2


class SdrError(Exception):
    pass


class Range(Structure):
    _fields_ = [("least", c_double), ("most", c_double), ("step", c_double)]


class Kwargs(Structure):
    _fields_ = [("size", c_size_t), ("keys", POINTER(c_char_p)), ("values", POINTER(c_char_p))]


class ArgInfo(Structure):
    _fields_ = [
        *[(name, c_char_p) for name in ("key", "value", "name", "description", "units")],
        *[("type", c_int), ("range", Range), ("count", c_size_t), ("options", c_void_p), ("names", c_void_p)],
    ]


def load_library():
    # Conda keeps its libraries where the system does not look.
    own = ("lib/libSoapySDR.so", "lib/libSoapySDR.dylib", "Library/bin/SoapySDR.dll")
    for path in [*(os.path.join(sys.prefix, name) for name in own), "libSoapySDR.so.0.8", None]:
        try:
            library = ctypes.CDLL(path or ctypes.util.find_library("SoapySDR") or "SoapySDR")
        except OSError:
            continue
        # This came with 0.8, as did the present form of setupStream.
        if hasattr(library, "SoapySDR_free"):
            library.SoapySDRKwargs_fromString.restype = Kwargs
            library.SoapySDRDevice_lastError.restype = c_char_p
            library.SoapySDR_errToStr.restype = c_char_p
            return library
    raise SdrError("the SoapySDR library, version 0.8 or later, is not installed")


class Device:
    def __init__(self, arguments):
        self.library = load_library()
        self.handle = c_void_p(self.invoke("makeStrArgs", c_void_p, arguments.encode()))
        # Some device arguments are settings, which a driver takes only once it is open.
        settings = {info.key for info in self.listed("getSettingInfo", ArgInfo)}
        given = self.kwargs(arguments)
        for index in range(given.size):
            if given.keys[index] in settings:
                self.call("writeSetting", c_int, given.keys[index], given.values[index])

    def invoke(self, name, result_type, *arguments):
        function = getattr(self.library, f"SoapySDRDevice_{name}")
        function.restype = result_type
        result = function(*arguments)
        error = self.library.SoapySDRDevice_lastError()
        if error:
            raise SdrError(error.decode(errors="replace"))
        return result

    def call(self, name, result_type, *arguments):
        return self.invoke(name, result_type, self.handle, *arguments)

    def listed(self, name, item_type, *arguments):
        length = c_size_t()
        items = self.call(name, POINTER(item_type), *arguments, byref(length))
        return [items[index] for index in range(length.value)]

    def kwargs(self, text):
        return self.library.SoapySDRKwargs_fromString(text.encode())

    def close(self):
        self.call("unmake", c_int)


class Side:
    """The receiver or the transmitter. Each setting is read back, since drivers pass over what they cannot do."""

    def __init__(self, device, direction):
        self.device = device
        self.name = "send" if direction == TX else "receive"
        self.channel = (direction, c_size_t(0))
        self.stream = None
        self.due = None
        if device.call("getNumChannels", c_size_t, direction) == 0:
            raise SdrError(f"it cannot {self.name}")
        self.gains = self.call("getGainRange", Range)

    def call(self, name, result_type, *arguments):
        return self.device.call(name, result_type, *self.channel, *arguments)

    def names(self, function):
        return [name.decode() for name in self.device.listed(function, c_char_p, *self.channel)]

    def check_request(self, sample_rate, gain_db, antenna):
        """Changes nothing."""
        least, most = self.gains.least, self.gains.most
        if not least <= gain_db <= most:
            raise SdrError(f"adapter.{self.name}.gainDb is {gain_db:g}, and its range is {least:g} to {most:g} dB")
        rates = self.device.listed("getSampleRateRange", Range, *self.channel)
        if rates and not any(rate.least <= sample_rate <= rate.most for rate in rates):
            offered = ", ".join(f"{rate.least:.0f} to {rate.most:.0f}" for rate in rates)
            raise SdrError(f"adapter.sampleRateHz is {sample_rate:.0f}, and it has {offered}")
        antennas = self.names("listAntennas")
        if antenna and antenna not in antennas:
            raise SdrError(f'adapter.{self.name}.antenna is "{antenna}", and it has {", ".join(antennas) or "none"}')

    def set_up(self, sample_rate, centre_hz, gain_db, antenna):
        self.sample_rate, self.gain_db, self.antenna = sample_rate, gain_db, antenna
        self.call("setSampleRate", c_int, c_double(sample_rate))
        if antenna:
            self.call("setAntenna", c_int, antenna.encode())
        self.tune(centre_hz)
        if self.call("hasGainMode", c_bool):
            self.call("setGainMode", c_int, c_bool(False))
        self.call("setGain", c_int, c_double(gain_db))

    def tune(self, centre_hz):
        self.centre_hz = centre_hz
        self.call("setFrequency", c_int, c_double(centre_hz), None)
        self.check_frequency()

    def check_frequency(self):
        actual = self.call("getFrequency", c_double)
        # A driver with no tuning element, or no gain element, reads back 0 whatever it was given.
        if actual or self.names("listFrequencies"):
            self.compare(f"the {self.name} frequency", self.centre_hz, actual, FREQUENCY_TOLERANCE_HZ, "Hz")

    def check_settings(self):
        """Call it once both sides are set up, as they may share a clock or an oscillator."""
        rate, gain = self.call("getSampleRate", c_double), self.call("getGain", c_double)
        self.compare("adapter.sampleRateHz", self.sample_rate, rate, max(RATE_TOLERANCE_HZ, 1e-6 * rate), "S/s")
        self.check_frequency()
        if gain or self.names("listGains"):
            self.compare(f"adapter.{self.name}.gainDb", self.gain_db, gain, GAIN_TOLERANCE_DB, "dB")
        if self.call("hasGainMode", c_bool) and self.call("getGainMode", c_bool):
            raise SdrError("its automatic gain stays on")
        antenna = self.call("getAntenna", c_char_p).decode()
        if self.antenna and antenna not in (self.antenna, ""):
            raise SdrError(f'adapter.{self.name}.antenna was set to "{self.antenna}", and reads back as "{antenna}"')

    @staticmethod
    def compare(what, wanted, actual, tolerance, unit):
        if not abs(actual - wanted) <= tolerance:
            raise SdrError(f"{what} was set to {wanted:.10g} {unit}, and reads back as {actual:.10g} {unit}")

    def open_stream(self, arguments=""):
        device, (direction, channel) = self.device, self.channel
        wanted = (direction, b"CF32", byref(channel), c_size_t(1), byref(device.kwargs(arguments)))
        self.stream = c_void_p(device.call("setupStream", c_void_p, *wanted))
        self.most_samples = device.call("getStreamMTU", c_size_t, self.stream) or 1024

    def activate(self):
        if self.device.call("activateStream", c_int, self.stream, 0, c_longlong(0), c_size_t(0)) < 0:
            raise SdrError(f"its {self.name} stream does not start")

    def close_stream(self):
        """This is what turns a Pluto's oscillator off."""
        stream, self.stream = self.stream, None
        if stream is None:
            return
        try:
            self.device.call("deactivateStream", c_int, stream, 0, c_longlong(0))
        finally:
            self.device.call("closeStream", c_int, stream)

    def turn_down(self):
        self.call("setGain", c_int, c_double(self.gains.least))

    def transfer(self, function, samples, flags, time):
        count = c_size_t(min(len(samples), self.most_samples))
        buffers = byref(c_void_p(samples.ctypes.data))
        return self.device.call(function, c_int, self.stream, buffers, count, byref(flags), time, c_long(WAIT_US))

    def read(self, samples):
        """Returns how many came, and what showed that some were lost before them, if anything did."""
        flags, time_ns = c_int(), c_longlong()
        count = self.transfer("readStream", samples, flags, byref(time_ns))
        if count in (0, TIMEOUT):
            return 0, None
        due, self.due = self.due, None
        if count < 0:
            cause = self.device.library.SoapySDR_errToStr(count).decode()
            return 0, "an overflow" if cause == "OVERFLOW" else f"its driver reports {cause}"
        if flags.value & END_ABRUPT:
            return count, "an overflow"
        if not flags.value & HAS_TIME:
            return count, None
        self.due = time_ns.value + round(1e9 * count / self.sample_rate)
        missing = 0 if due is None else round((time_ns.value - due) * self.sample_rate / 1e9)
        return count, f"its time stamps jump by {missing} samples" if missing else None

    def write(self, samples):
        """Returns how many went. An underflow is left to the timing marker."""
        count = self.transfer("writeStream", samples, c_int(), c_longlong(0))
        if count < 0 and count not in (TIMEOUT, UNDERFLOW):
            raise SdrError(f"it cannot send ({self.device.library.SoapySDR_errToStr(count).decode()})")
        return max(0, count)

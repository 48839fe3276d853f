// A SoapySDR driver with no hardware: its antennas are the ZeroMQ sockets of "mptc serve". It writes each setting
// that it is given to a log.
//
//   driver=mptc_virtual,receive=PORT,send=PORT,log=FILE[,overflow=SAMPLES]

#include <SoapySDR/Device.hpp>
#include <SoapySDR/Registry.hpp>
#include <algorithm>
#include <complex>
#include <cstring>
#include <fstream>
#include <vector>
#include <zmq.h>

using Sample = std::complex<float>;
using Names = std::vector<std::string>;

class VirtualRadio : public SoapySDR::Device {
  SoapySDR::Kwargs args;
  void *context = zmq_ctx_new();
  std::ofstream log;
  double rate[2] = {0, 0};
  std::vector<Sample> held;
  long untilOverflow;

  template <typename Value> void note(int direction, const char *what, Value value) {
    log << (direction == SOAPY_SDR_TX ? "send " : "receive ") << what << " " << value << std::endl;
  }

public:
  explicit VirtualRadio(const SoapySDR::Kwargs &given)
      : args(given), log(given.at("log"), std::ios::app),
        untilOverflow(given.count("overflow") ? std::stol(given.at("overflow")) : -1) {}

  size_t getNumChannels(int) const override { return 1; }
  Names getStreamFormats(int, size_t) const override { return {"CF32"}; }
  Names listAntennas(int, size_t) const override { return {"A", "B"}; }
  void setAntenna(int direction, size_t, const std::string &name) override { note(direction, "antenna", name); }
  SoapySDR::Range getGainRange(int, size_t) const override { return {0, 60}; }
  void setGain(int direction, size_t, double db) override { note(direction, "gain", db); }
  SoapySDR::RangeList getSampleRateRange(int, size_t) const override { return {{1e5, 3e6}}; }
  double getSampleRate(int direction, size_t) const override { return rate[direction]; }
  void setSampleRate(int direction, size_t, double hz) override { note(direction, "rate", long(rate[direction] = hz)); }
  void setFrequency(int direction, size_t, double hz, const SoapySDR::Kwargs &) override {
    note(direction, "frequency", long(hz));
  }

  SoapySDR::Stream *setupStream(int direction, const std::string &format, const std::vector<size_t> &,
                                const SoapySDR::Kwargs &) override {
    const bool sends = direction == SOAPY_SDR_TX;
    const int waitMs = 500;
    void *socket = zmq_socket(context, sends ? ZMQ_PUSH : ZMQ_PULL);
    zmq_setsockopt(socket, sends ? ZMQ_SNDTIMEO : ZMQ_RCVTIMEO, &waitMs, sizeof waitMs);
    (sends ? zmq_bind : zmq_connect)(socket, ("tcp://127.0.0.1:" + args.at(sends ? "send" : "receive")).c_str());
    note(direction, "stream", format);
    return static_cast<SoapySDR::Stream *>(socket);
  }
  int activateStream(SoapySDR::Stream *, int, long long, size_t) override { return 0; }
  int deactivateStream(SoapySDR::Stream *, int, long long) override {
    log << "stopped" << std::endl;
    return 0;
  }

  int readStream(SoapySDR::Stream *socket, void *const *buffers, size_t count, int &, long long &, long) override {
    if (held.empty() && !fetch(socket)) return SOAPY_SDR_TIMEOUT;
    count = std::min(count, held.size());
    std::memcpy(buffers[0], held.data(), count * sizeof(Sample));
    held.erase(held.begin(), held.begin() + count);
    const bool overflows = untilOverflow > 0 && (untilOverflow -= count) <= 0;
    return overflows ? SOAPY_SDR_OVERFLOW : int(count);
  }

  int writeStream(SoapySDR::Stream *socket, const void *const *buffers, size_t count, int &, long long, long) override {
    return zmq_send(socket, buffers[0], count * sizeof(Sample), 0) < 0 ? SOAPY_SDR_TIMEOUT : int(count);
  }

private:
  bool fetch(void *socket) {
    zmq_msg_t message;
    zmq_msg_init(&message);
    if (zmq_msg_recv(&message, socket, 0) > 0) {
      const auto *first = static_cast<Sample *>(zmq_msg_data(&message));
      held.assign(first, first + zmq_msg_size(&message) / sizeof(Sample));
    }
    zmq_msg_close(&message);
    return !held.empty();
  }
};

static SoapySDR::Registry registry(
    "mptc_virtual",
    [](const SoapySDR::Kwargs &args) { return args.count("log") ? SoapySDR::KwargsList{args} : SoapySDR::KwargsList{}; },
    [](const SoapySDR::Kwargs &args) -> SoapySDR::Device * { return new VirtualRadio(args); }, SOAPY_SDR_ABI_VERSION);

// A SoapySDR driver with no hardware: its antennas are the ZeroMQ sockets of "mptc serve". It writes each setting
// that it is given to a log.
//
//   driver=mptc_virtual,receive=PORT,send=PORT,log=FILE[,like=pluto|lime|bladerf][,lose=SAMPLES][,deaf=SETTING]
//
// Its ranges, its readings and its oscillator are those of SoapyPlutoSDR. After `lose` samples it drops a buffer, and
// tells of that as the driver that it is like does: a Pluto not at all, a LimeSDR by its time stamps, and a bladeRF by
// logging "0" and then an overflow. It ignores the setting to which it is `deaf`.

#include <SoapySDR/Device.hpp>
#include <SoapySDR/Logger.hpp>
#include <SoapySDR/Registry.hpp>
#include <algorithm>
#include <complex>
#include <cstring>
#include <fstream>
#include <unistd.h>
#include <vector>
#include <zmq.h>

using Sample = std::complex<float>;
using Names = std::vector<std::string>;

class VirtualRadio : public SoapySDR::Device {
  SoapySDR::Kwargs args;
  void *context = zmq_ctx_new();
  std::ofstream log;
  // A Pluto starts with 10 dB of attenuation.
  double rate[2] = {0, 0}, gain[2] = {79, 0}, frequency[2] = {2.45e9, 2.4e9};
  std::string antenna[2] = {"A", "A"};
  void *sending = nullptr;
  std::vector<Sample> held;
  long position = 0, loseAt, toDrop = 0;

  template <typename Value> void note(int direction, const char *what, Value value) {
    log << (direction == SOAPY_SDR_TX ? "send " : "receive ") << what << " " << value << std::endl;
  }
  template <typename Value> void set(Value *setting, int direction, const char *what, Value value) {
    note(direction, what, value);
    if (args["deaf"] != what) setting[direction] = value;
  }

public:
  explicit VirtualRadio(const SoapySDR::Kwargs &given)
      : args(given), log(given.at("log"), std::ios::app), loseAt(given.count("lose") ? std::stol(given.at("lose")) : -1) {
    args["deaf"], args["like"];
    log.precision(12);
    log << "process " << getpid() << std::endl;
  }

  size_t getNumChannels(int) const override { return 1; }
  Names getStreamFormats(int, size_t) const override { return {"CF32"}; }
  Names listAntennas(int, size_t) const override { return {"A", "B"}; }
  void setAntenna(int direction, size_t, const std::string &name) override { set(antenna, direction, "antenna", name); }
  std::string getAntenna(int direction, size_t) const override { return antenna[direction]; }
  Names listGains(int, size_t) const override { return {"PGA"}; }
  SoapySDR::Range getGainRange(int direction, size_t, const std::string &) const override {
    return {0, direction == SOAPY_SDR_TX ? 89.0 : 73.0};
  }
  void setGain(int direction, size_t, double db) override { set(gain, direction, "gain", double(long(db))); }
  double getGain(int direction, size_t, const std::string &) const override { return gain[direction]; }
  SoapySDR::RangeList getSampleRateRange(int, size_t) const override { return {{1e5, 3e6}}; }
  void setSampleRate(int direction, size_t, double hz) override { set(rate, direction, "rate", hz); }
  double getSampleRate(int direction, size_t) const override { return rate[direction] - 1; }
  Names listFrequencies(int, size_t) const override { return {"RF"}; }
  void setFrequency(int direction, size_t, const std::string &, double hz, const SoapySDR::Kwargs &) override {
    set(frequency, direction, "frequency", hz);
  }
  double getFrequency(int direction, size_t, const std::string &) const override { return frequency[direction] - 2; }
  SoapySDR::ArgInfoList getSettingInfo() const override {
    SoapySDR::ArgInfoList settings(2);
    settings[0].key = "unused", settings[1].key = "biastee";
    return settings;
  }
  void writeSetting(const std::string &key, const std::string &value) override {
    log << "setting " << key << " " << value << std::endl;
  }

  // It lists no stream arguments, and yet takes one.
  SoapySDR::Stream *setupStream(int direction, const std::string &format, const std::vector<size_t> &,
                                const SoapySDR::Kwargs &streamArgs) override {
    const bool sends = direction == SOAPY_SDR_TX;
    const int waitMs = 500;
    void *socket = zmq_socket(context, sends ? ZMQ_PUSH : ZMQ_PULL);
    zmq_setsockopt(socket, sends ? ZMQ_SNDTIMEO : ZMQ_RCVTIMEO, &waitMs, sizeof waitMs);
    (sends ? zmq_bind : zmq_connect)(socket, ("tcp://127.0.0.1:" + args.at(sends ? "send" : "receive")).c_str());
    if (sends) sending = socket;
    note(direction, "stream", format);
    note(direction, "oscillator", "on");
    if (streamArgs.count("bufflen")) note(direction, "bufflen", streamArgs.at("bufflen"));
    return static_cast<SoapySDR::Stream *>(socket);
  }
  int activateStream(SoapySDR::Stream *, int, long long, size_t) override { return 0; }
  int deactivateStream(SoapySDR::Stream *, int, long long) override { return 0; }
  void closeStream(SoapySDR::Stream *socket) override {
    note(socket == sending ? SOAPY_SDR_TX : SOAPY_SDR_RX, "oscillator", "off");
  }

  int readStream(SoapySDR::Stream *socket, void *const *buffers, size_t count, int &flags, long long &timeNs,
                 long) override {
    const std::string &like = args.at("like");
    if (loseAt >= 0 && position >= loseAt) {
      loseAt = -1;
      toDrop = like == "pluto" ? 4096 : 3;
      if (like == "bladerf") return SoapySDR::log(SOAPY_SDR_SSI, "0"), SOAPY_SDR_OVERFLOW;
    }
    for (;;) {
      if (held.empty() && !fetch(socket)) return SOAPY_SDR_TIMEOUT;
      const long taken = std::min(toDrop > 0 ? size_t(toDrop) : count, held.size());
      if (toDrop == 0) std::memcpy(buffers[0], held.data(), taken * sizeof(Sample));
      held.erase(held.begin(), held.begin() + taken);
      flags = like == "lime" ? SOAPY_SDR_HAS_TIME : 0;
      timeNs = 1e9 * position / rate[SOAPY_SDR_RX];
      position += taken;
      if (toDrop == 0) return taken;
      toDrop -= taken;
    }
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

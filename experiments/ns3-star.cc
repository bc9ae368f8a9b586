// One run of an 802.11a star in ns-3, with hidden groups and Poisson load. Prints its metrics as a line of JSON.
// Node 0 is the AP. Unlike ours, it has one queue for all stations.

#include <ns3/core-module.h>
#include <ns3/mobility-module.h>
#include <ns3/network-module.h>
#include <ns3/propagation-module.h>
#include <ns3/txop.h>
#include <ns3/wifi-helper.h>
#include <ns3/wifi-mac-helper.h>
#include <ns3/wifi-mac-queue.h>
#include <ns3/wifi-mac.h>
#include <ns3/wifi-net-device.h>
#include <ns3/wifi-remote-station-manager.h>
#include <ns3/yans-wifi-helper.h>

#include <cstdint>
#include <iostream>
#include <unordered_map>

using namespace ns3;

namespace {

constexpr uint16_t kProtocol = 1;
constexpr double kLossInSightDb = 50;
constexpr double kLossHiddenDb = 200;

// ns3-star.py gives them all. A rate below 0 is saturated.
struct Options {
  uint32_t nodes = 0, station_groups = 0, payload_bytes = 0, cw_min = 0, cw_max = 0, retry_limit = 0, queue_frames = 0, seed = 0;
  double uplink_fps = 0, downlink_fps = 0, warmup_s = 0, duration_s = 0;
} options;

struct Frame {
  uint32_t from, to;
  Time arrival;
};

struct Tally {
  uint64_t acknowledged = 0;
  double delay_ms = 0;
} uplink, downlink;

uint64_t failures = 0;
NetDeviceContainer devices;
std::unordered_map<uint64_t, Frame> queued;

bool IsMeasured() { return Simulator::Now().GetSeconds() >= options.warmup_s; }
double RateFrom(uint32_t node) { return node == 0 ? options.downlink_fps : options.uplink_fps; }

void Enqueue(uint32_t from, uint32_t to) {
  const auto packet = Create<Packet>(options.payload_bytes);
  queued[packet->GetUid()] = {from, to, Simulator::Now()};
  devices.Get(from)->Send(packet, devices.Get(to)->GetAddress(), kProtocol);
}

void AwaitArrival(uint32_t from, uint32_t to, Ptr<ExponentialRandomVariable> gaps) {
  Simulator::Schedule(Seconds(gaps->GetValue(1 / RateFrom(from), 0)), [=] {
    Enqueue(from, to);
    AwaitArrival(from, to, gaps);
  });
}

// A saturated link gets a new frame for each that leaves.
Frame Remove(Ptr<const WifiMpdu> mpdu) {
  const Frame frame = queued.at(mpdu->GetPacket()->GetUid());
  queued.erase(mpdu->GetPacket()->GetUid());
  if (RateFrom(frame.from) < 0) Simulator::ScheduleNow(&Enqueue, frame.from, frame.to);
  return frame;
}

void OnAck(Ptr<const WifiMpdu> mpdu) {
  const Frame frame = Remove(mpdu);
  if (!IsMeasured()) return;
  Tally& tally = frame.from == 0 ? downlink : uplink;
  tally.acknowledged += 1;
  tally.delay_ms += (Simulator::Now() - frame.arrival).GetSeconds() * 1e3;
}

void OnDrop(WifiMacDropReason, Ptr<const WifiMpdu> mpdu) { Remove(mpdu); }
void OnFailure(Mac48Address) { failures += IsMeasured(); }

Ptr<YansWifiChannel> MakeChannel(const NodeContainer& nodes) {
  // Every node is at the origin, and every frame arrives with the same power.
  MobilityHelper().Install(nodes);
  const auto loss = CreateObject<MatrixPropagationLossModel>();
  loss->SetDefaultLoss(kLossInSightDb);
  for (uint32_t a = 1; a < options.nodes; ++a) {
    for (uint32_t b = a + 1; b < options.nodes; ++b) {
      if ((b - a) % options.station_groups == 0) continue;
      loss->SetLoss(nodes.Get(a)->GetObject<MobilityModel>(), nodes.Get(b)->GetObject<MobilityModel>(), kLossHiddenDb);
    }
  }
  const auto channel = CreateObject<YansWifiChannel>();
  channel->SetPropagationLossModel(loss);
  channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
  return channel;
}

void InstallWifi(const NodeContainer& nodes) {
  Config::SetDefault("ns3::WifiRemoteStationManager::MaxSsrc", UintegerValue(options.retry_limit + 1));
  Config::SetDefault("ns3::WifiMacQueue::MaxDelay", TimeValue(Hours(1000)));
  WifiHelper wifi;
  wifi.SetStandard(WIFI_STANDARD_80211a);
  wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", StringValue("OfdmRate54Mbps"),
                               "ControlMode", StringValue("OfdmRate24Mbps"));
  YansWifiPhyHelper phy;
  phy.SetChannel(MakeChannel(nodes));
  WifiMacHelper mac;
  mac.SetType("ns3::AdhocWifiMac");
  devices = wifi.Install(phy, mac, nodes);
}

void Configure(uint32_t node) {
  const auto device = DynamicCast<WifiNetDevice>(devices.Get(node));
  const auto txop = device->GetMac()->GetTxop();
  txop->SetMinCw(options.cw_min - 1);
  txop->SetMaxCw(options.cw_max - 1);
  const uint32_t frames_per_link = RateFrom(node) < 0 ? 2 : options.queue_frames;
  txop->GetWifiMacQueue()->SetMaxSize(QueueSize(PACKETS, frames_per_link * (node == 0 ? options.nodes - 1 : 1)));
  device->GetMac()->TraceConnectWithoutContext("AckedMpdu", MakeCallback(&OnAck));
  device->GetMac()->TraceConnectWithoutContext("DroppedMpdu", MakeCallback(&OnDrop));
  device->GetRemoteStationManager()->TraceConnectWithoutContext("MacTxDataFailed", MakeCallback(&OnFailure));
}

void StartLink(uint32_t from, uint32_t to) {
  if (RateFrom(from) > 0) AwaitArrival(from, to, CreateObject<ExponentialRandomVariable>());
  if (RateFrom(from) >= 0) return;
  // Two, so that the queue is never empty.
  for (const int millisecond : {0, 1}) Simulator::Schedule(MilliSeconds(millisecond) + MicroSeconds(from), &Enqueue, from, to);
}

void PrintMetrics() {
  const double mbps_per_frame = options.payload_bytes * 8 / options.duration_s / 1e6;
  const uint64_t acknowledged = uplink.acknowledged + downlink.acknowledged;
  std::cout.precision(12);
  std::cout << "{\"throughput_mbps\": " << acknowledged * mbps_per_frame
            << ", \"uplink_mbps\": " << uplink.acknowledged * mbps_per_frame
            << ", \"downlink_mbps\": " << downlink.acknowledged * mbps_per_frame;
  if (failures + acknowledged > 0) {
    std::cout << ", \"collision_probability\": " << static_cast<double>(failures) / (failures + acknowledged);
  }
  if (options.uplink_fps > 0 && uplink.acknowledged > 0) {
    std::cout << ", \"uplink_total_delay_mean_ms\": " << uplink.delay_ms / uplink.acknowledged;
  }
  if (options.downlink_fps > 0 && downlink.acknowledged > 0) {
    std::cout << ", \"downlink_total_delay_mean_ms\": " << downlink.delay_ms / downlink.acknowledged;
  }
  std::cout << "}\n";
}

void ReadOptions(int argc, char** argv) {
  CommandLine line;
  line.AddValue("nodes", "", options.nodes);
  line.AddValue("station_groups", "", options.station_groups);
  line.AddValue("payload_bytes", "", options.payload_bytes);
  line.AddValue("cw_min", "", options.cw_min);
  line.AddValue("cw_max", "", options.cw_max);
  line.AddValue("retry_limit", "", options.retry_limit);
  line.AddValue("queue_frames", "", options.queue_frames);
  line.AddValue("seed", "", options.seed);
  line.AddValue("uplink_fps", "", options.uplink_fps);
  line.AddValue("downlink_fps", "", options.downlink_fps);
  line.AddValue("warmup_s", "", options.warmup_s);
  line.AddValue("duration_s", "", options.duration_s);
  line.Parse(argc, argv);
}

}  // namespace

int main(int argc, char** argv) {
  ReadOptions(argc, argv);
  RngSeedManager::SetRun(options.seed);
  InstallWifi(NodeContainer(options.nodes));
  for (uint32_t node = 0; node < options.nodes; ++node) Configure(node);
  for (uint32_t station = 1; station < options.nodes; ++station) {
    StartLink(station, 0);
    StartLink(0, station);
  }
  Simulator::Stop(Seconds(options.warmup_s + options.duration_s));
  Simulator::Run();
  PrintMetrics();
  devices = NetDeviceContainer();
  Simulator::Destroy();
}

// A saturated 802.11a ring in ns-3, set up as the `ns3` experiment of validation.yaml.
// Usage: ns3 NODES SECONDS. Prints the frames delivered in all, and the Mb/s after warm-up.

#include <ns3/core-module.h>
#include <ns3/mobility-module.h>
#include <ns3/network-module.h>
#include <ns3/wifi-helper.h>
#include <ns3/wifi-mac-helper.h>
#include <ns3/yans-wifi-helper.h>

#include <cstdint>
#include <iostream>
#include <string>

using namespace ns3;

namespace {

constexpr uint32_t kPayloadBytes = 1500;
constexpr uint16_t kProtocol = 1;
constexpr double kWarmupSeconds = 1.0;
// About twice what the channel carries, so that queues stay full without flooding ns-3 with events.
constexpr double kOfferedFramesPerSecond = 5000.0;

uint64_t delivered = 0;
uint64_t measured = 0;

void CountFrame(Ptr<const Packet>, const Address&) {
  delivered += 1;
  measured += Simulator::Now().GetSeconds() >= kWarmupSeconds;
}

NetDeviceContainer InstallWifi(const NodeContainer& nodes) {
  Config::SetDefault("ns3::WifiRemoteStationManager::MaxSsrc", UintegerValue(UINT32_MAX));
  Config::SetDefault("ns3::WifiMacQueue::MaxDelay", TimeValue(Hours(1)));
  WifiHelper wifi;
  wifi.SetStandard(WIFI_STANDARD_80211a);
  wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", StringValue("OfdmRate54Mbps"),
                               "ControlMode", StringValue("OfdmRate24Mbps"));
  YansWifiPhyHelper phy;
  phy.SetChannel(YansWifiChannelHelper::Default().Create());
  WifiMacHelper mac;
  mac.SetType("ns3::AdhocWifiMac");
  // Every node is at the origin, so no frame is captured.
  MobilityHelper().Install(nodes);
  return wifi.Install(phy, mac, nodes);
}

void Connect(Ptr<NetDevice> from, Ptr<NetDevice> to, Time interval, Time start) {
  PacketSocketAddress address;
  address.SetSingleDevice(from->GetIfIndex());
  address.SetPhysicalAddress(to->GetAddress());
  address.SetProtocol(kProtocol);

  auto client = CreateObjectWithAttributes<PacketSocketClient>(
      "PacketSize", UintegerValue(kPayloadBytes), "MaxPackets", UintegerValue(0), "Interval", TimeValue(interval));
  client->SetRemote(address);
  client->SetStartTime(start);
  from->GetNode()->AddApplication(client);

  auto server = CreateObject<PacketSocketServer>();
  server->SetLocal(address);
  server->TraceConnectWithoutContext("Rx", MakeCallback(&CountFrame));
  to->GetNode()->AddApplication(server);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: ns3 NODES SECONDS\n";
    return 2;
  }
  const uint32_t count = std::stoul(argv[1]);
  const double seconds = std::stod(argv[2]);

  NodeContainer nodes(count);
  const NetDeviceContainer devices = InstallWifi(nodes);
  PacketSocketHelper().Install(nodes);
  for (uint32_t node = 0; node < count; ++node) {
    Connect(devices.Get(node), devices.Get((node + 1) % count), Seconds(count / kOfferedFramesPerSecond),
            MicroSeconds(100 * node));
  }
  Simulator::Stop(Seconds(kWarmupSeconds + seconds));
  Simulator::Run();
  Simulator::Destroy();
  std::cout << delivered << ' ' << measured * kPayloadBytes * 8 / seconds / 1e6 << '\n';
}

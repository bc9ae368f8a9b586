//! The distributions that the simulators keep.

use crate::wlan::{Metric, keyword_enum};

keyword_enum!(
    /// What a `cdf` can show.
    Distribution {
        UplinkAccess = "uplink_access_delay",
        UplinkTotal = "uplink_total_delay",
        DownlinkAccess = "downlink_access_delay",
        DownlinkTotal = "downlink_total_delay",
        StationThroughput = "station_throughput",
    }
);

impl Distribution {
    /// The metric that stands for it.
    pub(super) fn metric(self) -> Metric {
        match self {
            Self::UplinkAccess => Metric::UplinkAccessMean,
            Self::UplinkTotal => Metric::UplinkTotalMean,
            Self::DownlinkAccess => Metric::DownlinkAccessMean,
            Self::DownlinkTotal => Metric::DownlinkTotalMean,
            Self::StationThroughput => Metric::Throughput,
        }
    }
}

//! One direction of a link: how many frames go in one transmission, and how long that takes. A run never changes it.

use crate::wlan::{Airtimes, Load, Picoseconds};

pub struct Packing<'a> {
    airtimes: Airtimes<'a>,
    /// The size of one frame, and the most that one transmission holds.
    load: Load,
    /// From one subframe to the next, if its sender uses A-MPDU. Otherwise several frames share one header.
    pub subframe: Option<Picoseconds>,
    /// Of a transmission with all that it may hold.
    full_length: Picoseconds,
}

impl<'a> Packing<'a> {
    pub fn new(airtimes: Airtimes<'a>, mut load: Load, ampdu_frames: u32) -> Self {
        let subframe = (ampdu_frames > 1).then(|| airtimes.subframe(load.rho).picoseconds().max(1));
        if subframe.is_some() {
            load.frames = airtimes.most_in_ampdu(ampdu_frames, load.rho);
        }
        let mut packing = Self { airtimes, load, subframe, full_length: 0 };
        packing.full_length = packing.work_out_length(load.frames);
        packing
    }

    pub fn has_ampdu(&self) -> bool {
        self.subframe.is_some()
    }

    /// Of one frame, as a share of `payload_bytes`.
    pub fn payload(&self) -> f64 {
        self.load.rho
    }

    pub fn most_frames(&self) -> u32 {
        self.load.frames
    }

    /// Of a transmission that holds `frames`.
    #[inline]
    pub fn length(&self, frames: u32) -> Picoseconds {
        if frames == self.most_frames() { self.full_length } else { self.work_out_length(frames) }
    }

    fn work_out_length(&self, frames: u32) -> Picoseconds {
        if self.has_ampdu() {
            self.airtimes.ampdu(frames, self.load.rho).picoseconds()
        } else {
            self.airtimes.data_frame(self.load.share_of(frames)).picoseconds()
        }
    }

    /// The most frames, up to `wanted`, whose transmission takes no longer than `time`. It may be none.
    #[inline]
    pub fn frames_within(&self, wanted: u32, time: Picoseconds) -> u32 {
        if self.length(wanted) <= time {
            return wanted;
        }
        let mut fitting = 0;
        let mut too_many = wanted;
        while too_many - fitting > 1 {
            let middle = fitting.midpoint(too_many);
            if self.length(middle) <= time { fitting = middle } else { too_many = middle }
        }
        fitting
    }
}

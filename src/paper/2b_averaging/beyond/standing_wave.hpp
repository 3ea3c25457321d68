// Not in the paper: a standing wave, whose mean surface is known exactly.
//
// Let the surface be y = h + a cos kx cos ωt. To second order in a, and with a weightless gas, its
// time average is
//
//   h + a² ω² (1 + coth² kh) / (8 (g + 4γk²)) cos 2kx,   with   ω² = (gk + γk³) tanh kh.
//
// The last stop of notes/tour.md derives this. The code includes the gas, by symmetry.
#pragma once

#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// Whether the case is only a ripple, with whole wavelengths between side walls that slip.
bool is_standing_wave(const Problem& c);

/// Half a period later, a standing wave is itself shifted by half a wavelength. So its statistics
/// are averaged with that image, which removes what an unfinished period leaves in them. That is
/// done only if the wave has oscillated several times within the `duration` that they cover. A
/// ripple that creeps or grows has a real mean, and its statistics are returned as they are.
Statistics with_wave_symmetry(const Problem& c, Statistics statistics, double duration);

struct StandingWave {
  /// With the amplitude that the case starts from.
  explicit StandingWave(const Problem& c);
  /// With the amplitude that has the run's mean kinetic energy, since the wave decays.
  StandingWave(const Problem& c, const Averages& mean);

  /// The amplitude of cos 2kx in the mean surface.
  [[nodiscard]] double mean_amplitude() const { return response * a * a; }
  /// The mean surface, from the axis to the wall.
  [[nodiscard]] Points mean_line(const Problem& c) const;

  double k;
  double a;
  double omega;
  double response;  // of the mean surface to a²
};

}  // namespace efs

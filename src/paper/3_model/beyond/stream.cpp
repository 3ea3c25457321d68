#include "paper/3_model/beyond/stream.hpp"

#include "paper/3_model/drop_train.hpp"

namespace efs {

double bulge_half_length(const DropTrain& drops) {
  const double r = drops.radius;
  const double w = drops.stream;
  return w < r ? std::sqrt((r - w) * (r + w)) : 0;
}

/// Two segments of a circle, each a sector less a triangle.
double bulge_area(const DropTrain& drops) {
  const double half_length = drops.half_length();
  return 2 * std::atan2(half_length, drops.stream) * drops.radius * drops.radius -
         2 * drops.stream * half_length;
}

double stream_and_discs_within(const DropTrain& drops, Interval x, Interval y, double t) {
  const double w = drops.stream;
  const Interval in_stream{std::clamp(-w, x.low, x.high), std::clamp(w, x.low, x.high)};
  const double stream_alone = (in_stream.high - in_stream.low) * (y.high - y.low);
  if (w >= drops.radius) return stream_alone;
  const double counted_twice = drops.discs_within(in_stream, y, t);
  return stream_alone + drops.discs_within(x, y, t) - counted_twice;
}

}  // namespace efs

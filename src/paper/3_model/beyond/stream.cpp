// Not in the paper: a stream of half-width w joins the drops, like the string of a necklace. What
// counts as the drop is then its bulge, the part of the disc that stands out of the stream.
#include "paper/3_model/drop_train.hpp"

namespace efs {

double DropTrain::bulge_half_length() const {
  return stream < radius ? std::sqrt((radius - stream) * (radius + stream)) : 0;
}

/// Two segments of a circle, each a sector less a triangle.
double DropTrain::bulge_area() const {
  return 2 * std::atan2(half_length(), stream) * radius * radius - 2 * stream * half_length();
}

double DropTrain::stream_and_discs_within(Interval x, Interval y, double t) const {
  const Interval in_stream{std::clamp(-stream, x.low, x.high), std::clamp(stream, x.low, x.high)};
  const double stream_alone = (in_stream.high - in_stream.low) * (y.high - y.low);
  if (stream >= radius) return stream_alone;
  const double counted_twice = discs_within(in_stream, y, t);
  return stream_alone + discs_within(x, y, t) - counted_twice;
}

}  // namespace efs

#include "io/plot/svg_shapes.hpp"

namespace efs {
namespace {

std::string pixel_pair(const Point& p) { return pixels(p.x()) + " " + pixels(p.y()); }

/// Whether the points between `from` and `to` lie so near to that chord that no one would miss
/// them.
bool is_straight(const Points& path, Eigen::Index from, Eigen::Index to) {
  constexpr double unseen = 0.15;       // pixels
  constexpr Eigen::Index longest = 40;  // bounds the work
  const Point chord = path.col(to) - path.col(from);
  const Point per_length = chord / chord.squaredNorm();
  for (Eigen::Index k = from + 1; k < to; ++k) {
    const Point p = path.col(k) - path.col(from);
    const double along = std::clamp(p.dot(per_length), 0.0, 1.0);
    if (!((p - along * chord).squaredNorm() < square(unseen))) return false;
  }
  return to - from <= longest;
}

/// Relative moves between few, rounded points keep the files small.
std::string path_data(const Paths& paths) {
  std::string data;
  for (const Points& path : paths) {
    std::optional<Point> last;
    for (Eigen::Index k = 0, kept = 0; k < path.cols(); ++k) {
      if (last && k + 1 < path.cols() && is_straight(path, kept, k + 1)) continue;
      kept = k;
      const Point p = path.col(k);
      const Point next = (10 * p.cwiseMax(-1e4).cwiseMin(1e4)).array().round() / 10;
      if (!p.allFinite()) {
        last.reset();
      } else if (last != next) {
        data += last ? "l" + pixel_pair(next - *last) : "M" + pixel_pair(next);
        last = next;
      }
    }
  }
  return data;
}

/// At most about 25 markers along each path.
std::string svg_markers(const Paths& paths, const Stroke& stroke) {
  const std::array outlines{"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z", "m-3-3h6v6h-6z",
                            "m0-4.5l4 7h-8z", "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
                            "m-7-7l14 14m0-14l-14 14"};
  std::string data;
  for (const Points& path : paths) {
    for (Eigen::Index k = 0; k < path.cols(); k += 1 + path.cols() / 28) {
      if (path.col(k).allFinite()) {
        data += "M" + pixel_pair(path.col(k)) + outlines[static_cast<int>(stroke.marker) - 1];
      }
    }
  }
  return "<path d='" + data + "' fill='#fff' stroke='" + stroke.colour + "' stroke-width='1.4'/>\n";
}

}  // namespace

std::string escaped(const std::string& text) {
  std::string safe;
  for (const char letter : valid_utf8(text)) {
    if (letter == '&' || letter == '<' || letter == '>' || letter == '"' || letter == '\'') {
      safe += "&#" + std::to_string(letter) + ";";
    } else {
      safe += static_cast<unsigned char>(letter) < ' ' && letter != '\n' ? ' ' : letter;
    }
  }
  return safe;
}

std::string pixels(double value) {
  const long tenths = std::lround(10 * std::clamp(value, -1e5, 1e5));
  std::string text = (tenths < 0 ? "-" : "") + std::to_string(std::abs(tenths) / 10);
  if (tenths % 10 != 0) text += {'.', static_cast<char>('0' + std::abs(tenths) % 10)};
  return text;
}

std::string svg_text(const Point& at, const std::string& text, const TextStyle& style) {
  // Scripts shift by dy, since not every renderer knows baseline-shift.
  std::string spans;
  double shift = 0;
  const auto add_span = [&](const std::string& part, double lowered) {
    if (part.empty()) return;
    spans += "<tspan dy='" + pixels(lowered - shift) + "' font-size='" +
             pixels(style.size * (lowered == 0 ? 1 : 0.75)) + "'>" + escaped(part) + "</tspan>";
    shift = lowered;
  };
  const std::string tilde = "\u0303";  // fonts set this combining mark too low on a Greek capital
  for (std::size_t done = 0; done < text.size();) {
    const std::size_t mark = std::min(
        {text.find("_{", done), text.find("^{", done), text.find(tilde, done), text.size()});
    add_span(text.substr(done, mark - done), 0);
    if (mark == text.size()) break;
    if (text[mark] == tilde[0]) {
      spans += "<tspan dx='" + pixels(-0.55 * style.size) + "' dy='" + pixels(-0.2 * style.size) +
               "' font-size='" + pixels(style.size) + "'>˜</tspan>";
      shift -= 0.2 * style.size;
      done = mark + tilde.size();
    } else {
      done = std::min(text.find('}', mark), text.size()) + 1;
      add_span(text.substr(mark + 2, done - mark - 3),
               style.size * (text[mark] == '_' ? 0.25 : -0.4));
    }
  }
  return "<text xml:space='preserve' transform='translate(" + pixel_pair(at) + ")" +
         (style.upright ? " rotate(-90)" : "") + "' text-anchor='" + style.anchor + "'>" + spans +
         "</text>\n";
}

double text_width(const std::string& text, double size) {
  const auto scripts = static_cast<double>(std::ranges::count(text, '{'));
  return 0.56 * size * (character_count(text) - 3 * scripts);
}

std::string svg_paths(const Paths& paths, const Stroke& stroke, const std::string& fill) {
  const std::string data = path_data(paths);
  if (data.empty()) return "";
  std::string element = "<path d='" + data + "' fill='" + (fill.empty() ? "none" : fill) + "'";
  if (stroke.width > 0) {
    element += " stroke='" + stroke.colour + "' stroke-width='" + pixels(stroke.width) + "'";
  }
  if (stroke.fill_opacity < 1) element += " fill-opacity='" + short_text(stroke.fill_opacity) + "'";
  if (!stroke.dash.empty()) element += " stroke-dasharray='" + stroke.dash + "'";
  return element + "/>\n" + (stroke.marker != Marker::none ? svg_markers(paths, stroke) : "");
}

Points rectangle_path(const Point& low, const Point& high) {
  return polyline({low, {high.x(), low.y()}, high, {low.x(), high.y()}, low});
}

std::string moved(const Point& by, const std::string& svg) {
  return "<g transform='translate(" + pixels(by.x()) + " " + pixels(by.y()) + ")'>\n" + svg +
         "</g>\n";
}

}  // namespace efs

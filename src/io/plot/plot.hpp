// What a figure shows, apart from how it is drawn. In texts, _{...} and ^{...} lower and raise.
#pragma once

#include "io/plot/contours.hpp"
#include "io/plot/styles.hpp"

namespace efs {

/// Lines, or filled regions, in the coordinates of the data.
struct Layer {
  Paths paths;
  Stroke stroke{.width = 0};
  std::string fill{};
  std::string label{};  // in the legend, if it is not empty
  std::string name{};   // in the CSV file, if it differs
  int frame = -1;       // in an animation; -1 is in all
};

struct Note {
  Point at;
  std::string text;
};

constexpr const char* no_unit = "";

/// The least interval that holds both.
inline Interval widened(Interval range, double value) {
  return {std::min(range.low, value), std::max(range.high, value)};
}

struct Tick {
  double value;
  std::string label;
};

struct PlotAxis {
  std::string label;
  std::string unit;  // it has no default, so the compiler warns of an axis without one
  std::optional<Interval> limits{};  // else round ones that hold the data
  bool logarithmic = false;
  std::vector<Tick> ticks{};  // else round ones

  /// "x [cm]".
  [[nodiscard]] std::string text() const {
    return unit.empty() ? label : label + " [" + unit + "]";
  }
};

inline PlotAxis log_axis(const std::string& label, const std::string& unit) {
  return {.label = label, .unit = unit, .logarithmic = true};
}

struct Panel {
  std::string title{};  // may have several lines
  PlotAxis x;
  PlotAxis y;
  bool equal_aspect = false;
  double width = 400;  // of the axes, in pixels
  std::vector<Layer> layers{};
  std::vector<Note> notes{};
  std::optional<ColourMap> colour_map{};  // colours the field in, under the layers
  ScalarField field{};
  double height = 290;      // unless the scales are equal
  std::string case_name{};  // for the CSV file, if each panel shows a case of a set

  /// Both return the new layer.
  Layer& line(const Vector& xs, const Vector& ys, const Stroke& stroke, const std::string& label);
  Layer& lines(const Paths& paths, const Stroke& stroke, const std::string& label = "");
  void fill(const Paths& paths, const std::string& colour, const std::string& label = "");
  void arrow(const Point& from, const Point& to, const Stroke& stroke,
             const std::string& label = "");
  /// A pale band of two standard errors either way, under the other layers.
  void error_band(const Vector& xs, const Vector& ys, const Vector& errors,
                  const std::string& colour, const std::string& name);
};

struct Plot {
  std::string title{};
  std::vector<Panel> panels{};
  int columns = 2;
  std::string footnote{};  // what the axes and legends cannot say, such as the scaled units
  double seconds_per_frame = 0.06;
};

/// Without the braces of _{...} and ^{...}.
std::string plain_text(std::string text);

/// An axis that all panels have is labelled only at the edge of the plot, and a line that several
/// have is explained once, under the title.
std::string svg_document(const Plot& plot);

/// Every named line, as the columns panel, series, piece, x, y; and case, if the panels name one.
std::string lines_csv(const Plot& plot);
/// Every shaded field, as the columns panel, x, y, value; empty if there is none.
std::string fields_csv(const Plot& plot);

}  // namespace efs

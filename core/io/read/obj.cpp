#include "io/read/cad/outlines.h"
#include "io/read/polylines.h"
#include "io/read/readers.h"
#include "io/read/scan.h"

namespace hodos {
namespace {

/// Refuses a curve past the limit before any room is made for it, where the file's order shows one:
/// lines that each go on from the last, or vertices that are all there is.
void check_obj_runs(std::string_view text) {
  Lines lines(text);
  std::size_t vertices = 0, run = 0;
  bool only_vertices = true;
  std::string_view reached;
  while (std::optional<std::string_view> rest = lines.next()) {
    rest = rest->substr(0, rest->find_first_of("#\\"));
    const std::string_view keyword = take_word(*rest);
    if (keyword == "v") {
      ++vertices;
    } else if (is_among(keyword, "l f curv surf o g")) {
      only_vertices = only_vertices && is_among(keyword, "o g");
      if (keyword != "l" || take_word(*rest) != reached || reached.starts_with('-')) run = 0;
      for (; keyword == "l" && !trimmed(*rest).empty(); reached = take_word(*rest)) {
        check_point_count(++run);
      }
    }
  }
  if (only_vertices && vertices > 0) check_point_count(vertices - 1);
}

/// Wavefront OBJ: the statements `l` and, for B-splines and Bezier curves, `curv`.
class ObjReader {
 public:
  explicit ObjReader(const Source& source) : source_(source), import_(source) {}

  Reading read() {
    Lines lines(source_.text);
    std::string statement;
    while (const std::optional<std::string_view> line = lines.next()) {
      import_.reach(line->data(), 0.5);
      if (statement.empty()) line_ = lines.number();
      statement += trimmed(line->substr(0, line->find('#')));
      if (statement.ends_with('\\')) {
        statement.back() = ' ';
      } else {
        obey(statement);
        statement.clear();
      }
    }
    obey(statement);
    if (spline_) refuse("line ", spline_line_, ": the curve has no \"end\"; add one");
    if (highest_ > positions_.size()) refuse_vertex(highest_line_, std::to_string(highest_));

    for (const auto& [name, polylines] : objects_) polylines.add_curves(positions_, name, import_);
    cad::add_outlines(splines_, import_);
    if (highest_ == 0 && !has_faces_ && !positions_.empty()) {
      import_.note("the file has no lines, so its vertices are joined in their order");
      import_.add_points(curve_through(positions_));
    }
    return import_.finish("export the curves as lines, or as edges without faces");
  }

 private:
  void obey(std::string_view rest) {
    const std::string_view keyword = take_word(rest);
    if (keyword == "v") {
      read_vertex(rest);
    } else if (keyword == "l") {
      const std::vector<std::size_t> vertices = read_indices(rest);
      if (vertices.size() < 2) import_.skip("lone point");
      if (objects_.empty() || objects_.back().first != name_) objects_.emplace_back().first = name_;
      objects_.back().second.add(vertices);
    } else if (keyword == "o" || (keyword == "g" && !has_objects_)) {
      has_objects_ = keyword == "o";
      name_ = trimmed(rest).substr(0, max_name_bytes);
    } else if (keyword == "f" || keyword == "surf") {
      has_faces_ = true;
      import_.skip(keyword == "f" ? "face" : "surface");
    } else if (keyword == "p") {
      import_.skip("lone point");
    } else if (!keyword.empty() && (!is_letter(keyword[0]) || is_among(keyword, "V L"))) {
      refuse("line ", line_, ": ", cited(keyword),
             " is not a statement of OBJ; correct it, or start the line with #");
    } else {
      obey_free_form(keyword, rest);
    }
  }

  void obey_free_form(std::string_view keyword, std::string_view rest) {
    if (keyword == "cstype") {
      basis_ = take_word(rest);
      rational_ = basis_ == "rat";
      if (rational_) basis_ = take_word(rest);
    } else if (keyword == "deg") {
      degree_ = parse_integer(take_word(rest)).value_or(0);
    } else if (keyword == "curv" && is_among(basis_, "bspline bezier")) {
      spline_line_ = line_;
      for (double& end : range_) end = number(take_word(rest));
      cad::Nurbs spline{.degree = degree_};
      for (const std::size_t vertex : read_indices(rest)) {
        if (vertex >= positions_.size()) refuse_vertex(line_, std::to_string(vertex + 1));
        spline.points.push_back(positions_[vertex]);
        if (rational_) spline.weights.push_back(weights_[vertex]);
      }
      spline_ = std::move(spline);
    } else if (keyword == "curv") {
      has_faces_ = true;
      import_.skip("unusual curve");
    } else if (keyword == "parm" && spline_ && take_word(rest) == "u") {
      while (!trimmed(rest).empty()) spline_->knots.push_back(number(take_word(rest)));
    } else if (keyword == "end" && spline_) {
      add_spline(*std::exchange(spline_, std::nullopt));
    }
  }

  void add_spline(cad::Nurbs spline) {
    const std::string place = concat("line ", spline_line_);
    if (basis_ == "bezier" && !spline.knots.empty() && spline.degree <= cad::max_degree) {
      std::vector<double> knots{spline.knots.front()};
      for (const double joint : spline.knots) {
        for (long long k = 0; k < spline.degree; ++k) knots.push_back(joint);
      }
      knots.push_back(spline.knots.back());
      spline.knots = std::move(knots);
    }
    ParametricCurve curve = cad::nurbs(std::move(spline), place);
    // Blender writes the range 0 to 1 even where the knots define less.
    const auto [from, to] = std::minmax(range_[0], range_[1]);
    if (from < curve.to && to > curve.from) curve = cad::part(std::move(curve), from, to);
    splines_.push_back({std::move(curve), name_, place});
  }

  double number(std::string_view word) const {
    if (const std::optional<double> value = parse_number(word)) return *value;
    refuse("line ", line_, ": ", word.empty() ? "a number is missing" : cited(word),
           word.empty() ? "; add it" : " is not a finite number; correct it");
  }

  void read_vertex(std::string_view rest) {
    Vec3& position = positions_.emplace_back(Vec3::Zero());
    for (int axis = 0; axis < 2 || (axis == 2 && !trimmed(rest).empty()); ++axis) {
      position[axis] = number(take_word(rest));
    }
    // One more number is a weight; three more are a colour.
    weights_.push_back(parse_number(trimmed(rest)).value_or(1));
  }

  /// A positive index may name a vertex that is still to come.
  std::vector<std::size_t> read_indices(std::string_view rest) {
    std::vector<std::size_t> vertices;
    for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
      check_point_count(vertices.size());
      long long index = parse_integer(word.substr(0, word.find('/'))).value_or(0);
      if (index < 0) index += std::ssize(positions_) + 1;
      if (index <= 0) refuse_vertex(line_, cited(word));
      vertices.push_back(static_cast<std::size_t>(index - 1));
      if (vertices.back() < highest_) continue;
      highest_ = vertices.back() + 1;
      highest_line_ = line_;
    }
    return vertices;
  }

  [[noreturn]] void refuse_vertex(std::size_t line, const std::string& index) const {
    refuse("line ", line, ": there is no vertex ", index, "; use a number from 1 to ",
           positions_.size());
  }

  const Source& source_;
  Import import_;
  std::size_t line_ = 0;
  std::vector<Vec3> positions_;
  std::vector<double> weights_;
  /// The highest index of a vertex so far, from 1, and its line.
  std::size_t highest_ = 0, highest_line_ = 0;
  std::string name_;
  bool has_objects_ = false, has_faces_ = false;
  std::vector<std::pair<std::string, Polylines>> objects_;

  std::string basis_;
  bool rational_ = false;
  long long degree_ = 0;
  /// The curve between "curv" and "end".
  std::optional<cad::Nurbs> spline_;
  std::array<double, 2> range_{};
  std::size_t spline_line_ = 0;
  std::vector<cad::Edge> splines_;
};

}  // namespace

Reading read_obj(const Source& source) {
  check_obj_runs(source.text);
  return ObjReader(source).read();
}

}  // namespace hodos

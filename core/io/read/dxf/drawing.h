#pragma once

#include "io/read/dxf/figures.h"

namespace hodos::dxf {

/// The model and the blocks of a file.
class Drawing {
 public:
  /// Reads the file, and states its units to the import, whose progress it takes up to `share`.
  /// The figures hold only the numbers that `keep` gives their edges.
  Drawing(std::string_view text, Import& import, double share, const EdgeKeeper& keep);

  bool states_units() const { return states_units_; }

  /// The model, or a block where it is inserted.
  struct Copy {
    const Figures& figures;
    /// To the design's coordinates.
    Eigen::Affine3d transform;
    std::string layer;
    /// How many of its inserts name no block.
    std::size_t missing_blocks = 0;

    /// What lies on the default layer takes that of the insert that draws it.
    const std::string& layer_for(const std::string& own) const { return own.empty() ? layer : own; }
  };
  using CopySink = std::function<void(const Copy&)>;

  void unfold(const CopySink& take) const;

 private:
  void read_sections(std::string_view text, double share, const EdgeKeeper& keep);
  void read_header(const Entity& header);
  void settle_units();
  /// About how many points the figures come to, known before any is drawn.
  double unfolded_size(const Figures& figures, int depth);
  void unfold(Copy copy, int depth, const CopySink& take) const;

  Import& import_;
  double unit_code_ = 0, scale_ = 1;
  bool states_units_ = false;
  Figures model_;
  std::map<std::string, Figures> blocks_;
  std::map<const Figures*, double> sizes_;
};

}  // namespace hodos::dxf

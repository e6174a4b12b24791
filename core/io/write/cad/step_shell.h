#pragma once

#include <MoniTool_DataMapOfShapeTransient.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS_Face.hxx>

#include "io/write/cad/step_printer.h"

namespace hodos {

/// Prints the faces of a closed shell as they come. An edge's entity holds its curves on both of
/// its faces, so each face waits until all its neighbours have come.
class StepShell {
 public:
  explicit StepShell(StepPrinter& printer) : printer_(printer) {}

  void add(std::span<const TopoDS_Face> faces);
  /// Returns the numbers of all the faces.
  const std::vector<int>& finish() const;

 private:
  struct Waiting {
    TopoDS_Face face;
    StepPrinter::Entity entity;
  };

  void translate(std::span<const TopoDS_Face> faces);
  bool lies_on_border(const TopoDS_Face& face) const;

  StepPrinter& printer_;
  /// The edges that have only one face so far, and the entities of these and their vertices.
  TopTools_MapOfShape border_;
  MoniTool_DataMapOfShapeTransient border_entities_;
  std::vector<Waiting> waiting_;
  std::vector<int> numbers_;
};

}  // namespace hodos

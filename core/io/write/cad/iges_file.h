#pragma once

#include <Geom_BSplineCurve.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_WriterLib.hxx>
#include <string>

namespace hodos {

/// Prints an IGES file curve by curve. OpenCASCADE would hold it whole, so it is given one curve at
/// a time to spell, and the lines are numbered here.
class IgesFile {
 public:
  /// Prints the header of an empty model. The directory, which follows it in `head`, tells where
  /// each entity lies in `tail`; the file is the one and then the other.
  IgesFile(const Handle(IGESData_IGESModel) & model, std::ostream& head, std::ostream& tail,
           int most_lines);

  /// The name goes in a property, and its first letters in the label. Returns false if a section
  /// would have too many lines.
  bool add(const Handle(Geom_BSplineCurve) & curve, const std::string& name);
  void finish();

 private:
  /// Its lines have 72 columns of text, then its letter and their number.
  struct Section {
    std::ostream& out;
    char letter;
    int lines = 0;

    void print(std::string_view text);
  };

  /// `property` is the directory line of its property, or 0.
  bool add(const Handle(IGESData_IGESEntity) & entity, int property, const std::string& label);

  Handle(IGESData_IGESModel) model_;
  IGESData_WriterLib library_;
  int most_lines_;
  Section start_, global_, directory_, parameters_;
};

}  // namespace hodos

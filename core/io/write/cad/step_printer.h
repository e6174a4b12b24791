#pragma once

#include <Interface_GeneralLib.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_WriterLib.hxx>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace hodos {

/// Prints a STEP file entity by entity. OpenCASCADE would hold it whole, so it is given a few
/// entities at a time to spell, and they are numbered here. One that has been printed is remembered
/// for as long as anything else holds it, and must not change.
class StepPrinter {
 public:
  using Entity = Handle(Standard_Transient);

  /// Prints the header of an empty model.
  StepPrinter(const Handle(StepData_StepModel) & model, std::ostream& out);

  /// Prints the entities and all that they refer to, each only once. Adds their numbers to
  /// `numbers`.
  void print(std::span<const Entity> entities, std::vector<int>& numbers);
  /// Prints `group` as an entity of `type` that has no name and lists `members`, which need no
  /// longer exist.
  void print_group(const Entity& group, std::string_view type, std::span<const int> members);
  void finish();

 private:
  /// Puts the entity in the model, after what it refers to unless it has been printed.
  int gather(const Entity& entity);
  int remember(const Entity& entity);
  void forget_the_unused();

  Handle(StepData_StepModel) model_;
  std::ostream& out_;
  Interface_GeneralLib references_;
  StepData_WriterLib spellings_;
  /// Each comes after those that it refers to.
  std::vector<Entity> remembered_;
  std::unordered_map<const Standard_Transient*, int> numbers_;
  int last_number_ = 0;
};

}  // namespace hodos

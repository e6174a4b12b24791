#include "io/write/cad/step_printer.h"

#include <Interface_EntityIterator.hxx>
#include <Interface_GeneralModule.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepWriter.hxx>

#include "io/write/cad/geometry.h"

namespace hodos {
namespace {

Handle(StepData_Protocol) protocol_of(const StepData_StepModel& model) {
  return Handle(StepData_Protocol)::DownCast(model.Protocol());
}

}  // namespace

StepPrinter::StepPrinter(const Handle(StepData_StepModel) & model, std::ostream& out)
    : model_(model), out_(out), references_(model->Protocol()), spellings_(protocol_of(*model)) {
  StepData_StepWriter header(model_);
  header.SendModel(protocol_of(*model_), true);
  header.Print(out_ << "ISO-10303-21;\n");
  out_ << "DATA;\n";
}

void StepPrinter::print(std::span<const Entity> entities, std::vector<int>& numbers) {
  forget_the_unused();
  const std::size_t printed = remembered_.size();
  for (const Entity& entity : entities) numbers.push_back(gather(entity));
  for (int e = 1; e <= model_->NbEntities(); ++e) {
    model_->SetIdentLabel(model_->Value(e), numbers_.at(model_->Value(e).get()));
  }
  StepData_StepWriter text(model_);
  text.LabelMode() = 1;  // by the labels, not by the places in the model
  keep_every_digit(text.FloatWriter());
  for (const Entity& entity : std::span(remembered_).subspan(printed)) {
    text.SendEntity(model_->Number(entity), spellings_);
  }
  text.Print(out_);
  model_->ClearEntities();
}

void StepPrinter::print_group(const Entity& group, std::string_view type,
                              std::span<const int> members) {
  out_ << '#' << remember(group) << " = " << type << "('',(";
  for (std::size_t k = 0; k < members.size(); ++k) {
    out_ << (k == 0 ? "#" : k % 4 == 0 ? ",\n    #" : ",#") << members[k];
  }
  out_ << "));\n";
}

void StepPrinter::finish() { out_ << "ENDSEC;\nEND-ISO-10303-21;\n"; }

int StepPrinter::gather(const Entity& entity) {
  model_->AddEntity(entity);
  if (const auto known = numbers_.find(entity.get()); known != numbers_.end()) return known->second;
  Handle(Interface_GeneralModule) module;
  int kind = 0;
  if (!references_.Select(entity, module, kind)) throw Standard_Failure("an entity is unknown");
  Interface_EntityIterator referred;
  module->FillSharedCase(kind, entity, referred);
  for (referred.Start(); referred.More(); referred.Next()) gather(referred.Value());
  return remember(entity);
}

int StepPrinter::remember(const Entity& entity) {
  remembered_.push_back(entity);
  return numbers_[entity.get()] = ++last_number_;
}

void StepPrinter::forget_the_unused() {
  // Backwards, since letting go of one may leave those before it unused.
  for (std::size_t k = remembered_.size(); k-- > 0;) {
    Entity& entity = remembered_[k];
    if (entity->GetRefCount() > 1) continue;
    numbers_.erase(entity.get());
    entity.Nullify();
  }
  std::erase_if(remembered_, [](const Entity& entity) { return entity.IsNull(); });
}

}  // namespace hodos

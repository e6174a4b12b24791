#include "viewport/sketch.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkCullerCollection.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkSmartPointer.h>
#include <vtkUnsignedCharArray.h>

#include <map>

namespace hodos::ui {

/// Its vertices are measured from the camera's target, in units of its distance. Single precision
/// then serves for coordinates of any size.
struct Sketch::Batch {
  Batch() {
    colours->SetNumberOfComponents(3);
    data->SetPoints(points);
    data->SetLines(lines);
    data->GetPointData()->SetScalars(colours);
    const vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetInputData(data);
    mapper->SetColorModeToDirectScalars();
    actor->SetMapper(mapper);
    actor->GetProperty()->LightingOff();
  }

  void end_line() {
    const vtkIdType end = points->GetNumberOfPoints();
    if (end - line_start > 1) {
      lines->InsertNextCell(static_cast<int>(end - line_start));
      for (vtkIdType id = line_start; id < end; ++id) lines->InsertCellPoint(id);
    }
    line_start = end;
  }

  vtkNew<vtkPoints> points;
  vtkNew<vtkUnsignedCharArray> colours;
  vtkNew<vtkCellArray> lines;
  vtkNew<vtkPolyData> data;
  vtkNew<vtkActor> actor;
  vtkIdType line_start = 0;
};

struct Sketch::Stage {
  vtkNew<vtkRenderer> backdrop, foreground;
  std::map<std::pair<bool, float>, Batch> batches;
  std::vector<vtkSmartPointer<vtkProp>> props, earlier_props;
  Camera camera;
  double pixel_ratio = 1;
  Batch* batch = nullptr;
  float lift = 0;
};

Sketch::Sketch(vtkRenderWindow& window) : stage_(std::make_unique<Stage>()) {
  window.SetNumberOfLayers(2);
  stage_->foreground->SetLayer(1);
  stage_->foreground->SetActiveCamera(stage_->backdrop->GetActiveCamera());
  for (vtkRenderer* renderer : {stage_->backdrop.Get(), stage_->foreground.Get()}) {
    renderer->GetCullers()->RemoveAllItems();  // they would reorder the batches
    window.AddRenderer(renderer);
  }
}

Sketch::~Sketch() = default;

void Sketch::start(const Camera& camera, const QColor& background, double pixel_ratio) {
  stage_->camera = camera;
  stage_->pixel_ratio = pixel_ratio;
  stage_->backdrop->SetBackground(background.redF(), background.greenF(), background.blueF());
  stage_->earlier_props = std::exchange(stage_->props, {});
  for (auto& [pen, batch] : stage_->batches) {
    batch.points->Reset();
    batch.colours->Reset();
    batch.lines->Reset();
    batch.line_start = 0;
  }

  vtkCamera& lens = *stage_->backdrop->GetActiveCamera();
  const auto [nearest, farthest] = camera.depth_range();
  lens.SetPosition(camera.eye().data());
  lens.SetFocalPoint(camera.target.data());
  lens.SetViewUp(camera.up().data());
  lens.SetViewAngle(Camera::view_angle);
  lens.SetParallelProjection(!camera.perspective);
  lens.SetParallelScale(camera.half_height());
  lens.SetClippingRange(nearest, farthest);
  use({});
}

void Sketch::finish() {
  for (auto& [pen, batch] : stage_->batches) {
    batch.end_line();
    batch.points->Modified();
    batch.colours->Modified();
    batch.lines->Modified();
    batch.data->DeleteCells();
    batch.data->Modified();
    batch.actor->SetVisibility(batch.lines->GetNumberOfCells() > 0);
    batch.actor->SetPosition(stage_->camera.target.data());
    batch.actor->SetScale(stage_->camera.distance);
    batch.actor->GetProperty()->SetLineWidth(pen.second * static_cast<float>(stage_->pixel_ratio));
  }
  for (const auto& prop : std::exchange(stage_->earlier_props, {})) {
    const bool stays = std::count(stage_->props.begin(), stage_->props.end(), prop) > 0;
    if (!stays) stage_->foreground->RemoveViewProp(prop);
  }
}

void Sketch::use(const Pen& pen) {
  const auto [entry, is_new] = stage_->batches.try_emplace({pen.backdrop, pen.width});
  if (is_new) (pen.backdrop ? stage_->backdrop : stage_->foreground)->AddActor(entry->second.actor);
  stage_->batch = &entry->second;
  stage_->lift = pen.lift;
}

void Sketch::move_to(const Vec3& point, const QColor& colour) {
  stage_->batch->end_line();
  line_to(point, colour);
}

void Sketch::line_to(const Vec3& point, const QColor& colour) {
  const Camera& camera = stage_->camera;
  Vec3 arm = point - camera.target;
  if (stage_->lift != 0) arm += stage_->lift * camera.pixel_size(point) * camera.toward_eye(point);
  arm /= camera.distance;
  stage_->batch->points->InsertNextPoint(arm.data());
  for (const int part : {colour.red(), colour.green(), colour.blue()}) {
    stage_->batch->colours->InsertNextValue(static_cast<unsigned char>(part));
  }
}

void Sketch::show(vtkProp& prop) {
  stage_->props.emplace_back(&prop);
  stage_->foreground->AddViewProp(&prop);
}

std::size_t Sketch::vertex_count() const {
  vtkIdType count = 0;
  for (const auto& [pen, batch] : stage_->batches) count += batch.points->GetNumberOfPoints();
  return static_cast<std::size_t>(count);
}

}  // namespace hodos::ui

#include "viewport/scene.h"

#include "editor/quantity.h"

namespace hodos::ui {

double Scene::grid_step() const {
  constexpr double least_pixels = 20;
  return round_step(least_pixels * camera.pixel_size(camera.target));
}

void Scene::for_each_shown(const std::function<void(std::size_t, const Solved&)>& visit) const {
  for (std::size_t k = 0; k < document.curve_count(); ++k) {
    const Curve& curve = document.curve(k);
    if (document.shown(k) && !curve.hidden && curve.points.size() > 1) visit(k, *document.shown(k));
  }
}

const Solved* Scene::active() const {
  const Curve* curve = document.active_curve();
  if (!curve || curve->hidden || curve->points.size() < 2) return nullptr;
  return document.shown(document.selection().curve).get();
}

}  // namespace hodos::ui

#pragma once

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkOBJReader.h>
#include <vtkPLYReader.h>
#include <vtkPolyData.h>
#include <vtkSTLReader.h>

#include "support/shapes.h"

namespace hodos::test {

template <class Reader>
Triangles triangles_read_by(const std::string& path) {
  vtkNew<Reader> reader;
  reader->SetFileName(path.c_str());
  reader->Update();
  vtkPolyData* data = reader->GetOutput();
  Triangles mesh;
  for (vtkIdType k = 0; k < data->GetNumberOfPoints(); ++k)
    mesh.vertices.emplace_back(data->GetPoint(k));
  vtkNew<vtkIdList> ids;
  for (vtkIdType k = 0; k < data->GetNumberOfPolys(); ++k) {
    data->GetPolys()->GetCellAtId(k, ids);
    std::copy_n(ids->begin(), 3, mesh.corners.emplace_back().begin());
  }
  return mesh;
}

/// What VTK finds in an STL, OBJ or PLY file.
inline Triangles triangles_in(const std::string& path) {
  if (path.ends_with(".stl")) return triangles_read_by<vtkSTLReader>(path);
  if (path.ends_with(".obj")) return triangles_read_by<vtkOBJReader>(path);
  return triangles_read_by<vtkPLYReader>(path);
}

}  // namespace hodos::test

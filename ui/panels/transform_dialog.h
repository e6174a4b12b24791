#pragma once

#include <QDialog>

#include "editor/commands.h"

class QComboBox;
class QDialogButtonBox;
class QLineEdit;

namespace hodos::ui {

/// Scales, rotates and then moves the selected points, or the whole active curve, by exact amounts.
/// The view follows as they are typed. It is modal, and makes one undo step or none.
class TransformDialog : public QDialog {
 public:
  TransformDialog(Document& document, QWidget* parent);

  void done(int result) override;

 private:
  void preview();

  Document& document_;
  Vec3 centre_;
  LiveTransform transform_;
  std::array<QLineEdit*, 3> shift_{};
  QLineEdit *angle_, *scale_;
  QComboBox *axis_, *pivot_;
  QDialogButtonBox* buttons_;
};

}  // namespace hodos::ui

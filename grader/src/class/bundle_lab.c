/* Puts one lab into a bundle, under its own name, wherever its files come from. */
#include "class/bundle_tree.h"

void tree_add_lab(BundleTree *tree, const Lab *lab, const char *const *endings)
{
    const LabOrigin *origin = lab->origin;
    g_autofree char *path = g_build_filename("labs", lab->name, NULL);
    g_autofree char *folder = origin_path(origin, "labs", NULL);
    tree_copy_folder(tree, folder, path, endings);
    if (!g_str_equal(folder, origin->own_folder)) {
        g_autofree char *packed = g_build_filename(path, PACKED_DEFINITION, NULL);
        tree_copy_file(tree, origin->definition_path, packed);
        tree_copy_folder(tree, origin->own_folder, path, endings);
    }
    g_autofree char *skeleton_path = g_build_filename("skeletons", lab->name, NULL);
    g_autofree char *skeleton = origin_path(origin, "skeletons", NULL);
    tree_copy_folder(tree, skeleton, skeleton_path,
                     NAMES(".c", ".h", ".S", ".s", ".asm", ".inc", ".md", ".txt", "Makefile"));
}

# A placeholder, so that the module loads on its own. Each run replaces it with capabilities.tf.tmpl, rendered.
locals {
  capability_env = []
}

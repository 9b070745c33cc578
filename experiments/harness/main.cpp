namespace freivalds::experiments {

/// Each driver defines it.
int drive(int argc, char** argv);

}  // namespace freivalds::experiments

int main(int argc, char** argv) { return freivalds::experiments::drive(argc, argv); }

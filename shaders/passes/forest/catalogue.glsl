// The species, as world/forest/models.py lists them. A model's number is FORMS * species + form.

const int FORMS = 3;
const int SPRUCE = 0;
const int PINE = 1;
const int BIRCH = 2;
const int BEECH = 3;
const int OAK = 4;
const int ACACIA = 5;
const int PALM = 6;
const int SHRUB = 7;
const int BOULDER = 8;
const int FERN = 9;  // from here on they are undergrowth, and have no impostors
const int HERB = 10;
const int SAPLING = 11;
const int DEAD_WOOD = 12;

// `random` is from 0 to 1.
int modelOf(int species, float random) {
    return FORMS * species + min(int(random * float(FORMS)), FORMS - 1);
}

// Whether it turns in autumn, and is bare in winter.
bool sheds(int kind) {
    return kind == BIRCH || kind == BEECH || kind == OAK || kind == SHRUB;
}

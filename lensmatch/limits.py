"""The sizes past which lensmatch refuses."""

FILE_BYTES = 200_000_000  # unpacked, for a workbook
COMPONENTS = 5_000
POSITIONS = 200
LENSES_IN_A_MATCHING = 10_000  # of one position
CLOCKING_STEPS = 360
NAME_LENGTH = 200  # serials, positions and components: PostgreSQL cannot index text of any length
LENS_FILE_BYTES = 20_000_000  # of a lens file or a glass catalogue
SURFACES = 200  # of a lens, between the object and the image
ZERNIKE_ORDER = 12  # the highest n of a traced term, on a face or in a wavefront

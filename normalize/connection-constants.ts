export const VIR_NORMALIZE_XML_DOMAIN = 100
export const VIR_NORMALIZE_XML_DOMAIN_DEVICE = 101
export const VIR_NORMALIZE_XML_SNAPSHOT = 200
export const VIR_NORMALIZE_XML_NETWORK = 300
export const VIR_NORMALIZE_XML_INTERFACE = 400
export const VIR_NORMALIZE_XML_STORAGE_POOL = 500
export const VIR_NORMALIZE_XML_STORAGE_VOL = 600
export const VIR_NORMALIZE_XML_NODE_DEVICE = 700
export const VIR_NORMALIZE_XML_SECRET = 800
export const VIR_NORMALIZE_XML_NWFILTER = 900
export const VIR_NORMALIZE_XML_NWFILTER_BINDING = 1000
export const VIR_NORMALIZE_XML_NETWORK_PORT = 1100
export const VIR_NORMALIZE_XML_CHECKPOINT = 1200
export const VIR_NORMALIZE_XML_BACKUP = 1300

/** Refuse what the schema refuses, rather than drop it. */
export const VIR_NORMALIZE_XML_VALIDATE: number = 1 << 30

/** This flag also applies to devices, snapshots and checkpoints. */
export const VIR_DOMAIN_XML_SECURE = 1
export const VIR_DOMAIN_XML_INACTIVE = 2
export const VIR_DOMAIN_XML_MIGRATABLE = 8

/** Networks, pools and node devices use the same bit. */
export const VIR_INTERFACE_XML_INACTIVE = 1

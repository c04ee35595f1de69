/** WGS84 degrees; longitudes are negative to the west. */
export interface Position {
  latitude: number;
  longitude: number;
}

import type { Feature, GeoJSON, GeoJsonProperties } from 'geojson';
import * as L from 'leaflet';
import { use, useEffect, useEffectEvent } from 'react';
import type { Tone } from '../kit/index.js';
import { MapContext, textElement, TONE_COLOURS, type Position, type Shape } from './shared.js';

interface MarkerProps {
  position: Position;
  /** Shown on hover and focus, and read out. */
  label: string;
  tone?: Tone;
  /** A `dot` is small and skipped by the keyboard, for points that come in hundreds. */
  shape?: Shape;
  /** One or two characters inside it, such as a rank. */
  text?: string;
  /** Where markers coincide, as the sectors of one mast do, the highest lies on top. */
  priority?: number;
  onSelect?: () => void;
}

export function Marker(props: MarkerProps): null {
  const { position, label, tone = 'info', shape = 'circle', text = '', priority = 0, onSelect } = props;
  const map = use(MapContext);
  const { latitude, longitude } = position;
  const select = useEffectEvent(() => onSelect?.());
  const isButton = Boolean(onSelect);
  useEffect(() => {
    if (!map) return;
    const size = shape === 'dot' ? 10 : 24;
    const html = textElement(text, `pin ${shape} tone-${tone}`);
    const icon = L.divIcon({ className: 'pin-holder', html, iconSize: [size, size] });
    const marker = L.marker([latitude, longitude], {
      icon,
      keyboard: shape !== 'dot',
      zIndexOffset: (size + priority) * 100,
    })
      .bindTooltip(textElement(label), { direction: 'top', offset: [0, -size / 2] })
      .on({ click: () => select(), keydown: ({ originalEvent }) => originalEvent.key === 'Enter' && select() })
      .addTo(map);
    marker.getElement()?.setAttribute('role', isButton ? 'button' : 'img');
    marker.getElement()?.setAttribute('aria-label', label);
    return () => void marker.remove();
  }, [map, latitude, longitude, label, tone, shape, text, priority, isButton]);
  return null;
}

interface GeoJsonLayerProps {
  /** Drawn again when this is another object. */
  data: GeoJSON;
  style?: (feature: Feature) => L.PathOptions;
  label?: (feature: Feature) => string;
  onSelect?: (feature: Feature) => void;
}

export function GeoJsonLayer({ data, style, label, onSelect }: GeoJsonLayerProps): null {
  const map = use(MapContext);
  const select = useEffectEvent((feature: Feature) => onSelect?.(feature));
  const build = useEffectEvent(() =>
    L.geoJSON<GeoJsonProperties>(data, {
      interactive: Boolean(label ?? onSelect),
      style: (feature) => ({
        color: TONE_COLOURS.info,
        weight: 2,
        fillOpacity: 0.12,
        ...(feature && style?.(feature)),
      }),
      pointToLayer: (_, latLng) => L.circleMarker(latLng, { radius: 5 }),
      onEachFeature(feature, layer) {
        if (label) layer.bindTooltip(textElement(label(feature)), { sticky: true });
        layer.on('click', () => select(feature));
      },
    }),
  );
  useEffect(() => {
    if (!map) return;
    const layer = build().addTo(map);
    // A tooltip listens for the focus, which makes Chromium stop at each path.
    for (const path of map.getPane('overlayPane')?.querySelectorAll('path') ?? []) path.tabIndex = -1;
    return () => void layer.remove();
  }, [map, data]);
  return null;
}

/** Two corners of the box around the data, for a map's `fit`. */
export function cornersOf(data: GeoJSON): Position[] {
  const bounds = L.geoJSON(data).getBounds();
  const corners = bounds.isValid() ? [bounds.getSouthWest(), bounds.getNorthEast()] : [];
  return corners.map(({ lat, lng }) => ({ latitude: lat, longitude: lng }));
}
